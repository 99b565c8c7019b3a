namespace RankTests;

/// <summary>Draws origin + unit × the sum of the scores that get a positive sign.</summary>
internal sealed class SignFlips(double[] scores, double origin = 0, double unit = 1) : Resampler(scores)
{
    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        double sum = 0;
        for (int start = 0; start < Scores.Length; start += 64)
        {
            ulong signs = random.NextBits();
            foreach (double score in Scores.AsSpan(start, Math.Min(64, Scores.Length - start)))
            {
                sum += score * (int)(signs & 1);
                signs >>= 1;
            }
        }

        return origin + (unit * sum);
    }
}
