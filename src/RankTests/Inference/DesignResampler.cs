namespace RankTests;

/// <summary>Draws any statistic under any design.</summary>
internal sealed class DesignResampler(double[] scores, Design design, Measure measure) : Resampler(scores)
{
    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        design.Shuffle(Scores, ref random, token);
        return measure(Scores);
    }
}
