namespace RankTests;

/// <summary>Draws the sum of scores that each get a random sign, halved, a whole tie at a time.</summary>
internal sealed class CountTosser(double[] scores, long[] counts, double mean) : Resampler(scores)
{
    public override int Work => (int)Math.Min(counts.Sum(LogConcaveDraws.Steps), int.MaxValue);

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        double deviation = 0;
        for (int level = 0; level < counts.Length; level++)
        {
            token.ThrowIfCancellationRequested();
            deviation += Scores[level] * (LogConcaveDraws.Heads(counts[level], ref random) - (counts[level] / 2.0));
        }

        return mean + deviation;
    }
}
