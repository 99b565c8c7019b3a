namespace RankTests;

/// <summary>The Friedman test of treatments that were each applied once in every block.</summary>
/// <remarks>
/// Values are ranked within their block. The null hypothesis is that every order of the treatments in a block is equally likely.
/// </remarks>
public static partial class Friedman
{
    /// <summary>Tests whether some treatments tend to give larger values than others.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, p-value, Kendall's W, and the treatments' mean ranks. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, a value or label is missing, a block lacks a treatment or has one twice, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(Test))]
    private static FriedmanResult Run<TTreatment>(BlockedSample<TTreatment> blocks, FriedmanOptions options, CancellationToken token)
    {
        int k = blocks.Treatments;
        int count = blocks.Blocks;
        double[] ranks = blocks.CentredRanks(token);
        Chance ChiSquared(double q) => Tails.ChiSquared(q, k - 1);
        (double? statistic, Significance significance) = BlockSquares.Test(blocks, ranks, ChiSquared, options, token);
        return new(significance)
        {
            Statistic = statistic ?? 0,
            DegreesOfFreedom = k - 1,
            KendallW = statistic is double q ? Math.Min(1, q / count / (k - 1)) : null,
            MeanRanks = [.. blocks.Totals(ranks).Select(sum => (sum / count) + blocks.MeanRank)],
            Labels = blocks.Labels,
            Size = count,
            Omitted = blocks.Omitted,
        };
    }
}
