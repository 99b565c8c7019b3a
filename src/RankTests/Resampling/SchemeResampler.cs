namespace RankTests;

/// <summary>Draws any statistic under any scheme.</summary>
internal sealed class SchemeResampler(double[] scores, PermutationScheme scheme, ArrangementStatistic statisticOf) : Resampler(scores)
{
    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        scheme.Shuffle(Scores, ref random, token);
        return statisticOf(Scores);
    }
}
