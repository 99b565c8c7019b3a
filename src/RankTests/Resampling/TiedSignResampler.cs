namespace RankTests;

/// <summary>Draws the sum of the mid-ranks that get a positive sign, a whole tie at a time, with its mean put at a given value.</summary>
internal sealed class TiedSignResampler(double[] ranks, long[] counts, double mean) : Resampler(ranks)
{
    public override int Work => (int)Math.Min(counts.Sum(LogConcaveDraws.Steps), int.MaxValue);

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        Int128 quarters = 0;
        for (int level = 0; level < counts.Length; level++)
        {
            token.ThrowIfCancellationRequested();
            quarters += Math.BigMul((long)(2 * Scores[level]), (2 * LogConcaveDraws.Heads(counts[level], ref random)) - counts[level]);
        }

        return mean + ((double)quarters / 4);
    }
}
