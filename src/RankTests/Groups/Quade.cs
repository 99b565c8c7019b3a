namespace RankTests;

/// <summary>Quade's test of treatments that were each applied once in every block.</summary>
/// <remarks>
/// It is Friedman's test with each block weighted by the rank of its range, as the signed-rank test weights a pair. That gains power with
/// few treatments, if a wide range means a large effect. The null hypothesis is that every order of the treatments in a block is equally
/// likely. The values must be numbers or time spans.
/// </remarks>
public static partial class Quade
{
    /// <summary>Tests whether some treatments tend to give larger values than others.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, the p-value and the treatments' weighted mean ranks. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, the values cannot be subtracted, a value or label is missing, a block lacks a treatment or has one twice,
    /// a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(Test))]
    private static QuadeResult Run<TTreatment>(RangedBlocks<TTreatment> blocks, QuadeOptions options, CancellationToken token)
    {
        BlockedSample<TTreatment> sample = blocks.Blocks;
        int k = sample.Treatments;
        double b = sample.Blocks;
        double[] weights = Ranks.Of(blocks.Ranges, TieMethod.Average, token);
        double[] scores = [.. sample.CentredRanks(token).Select((rank, cell) => rank * weights[cell / k])];

        // The treatments explain the share Q/(b (k − 1)) of the scores' squares. Its beta law is the F law of Quade (1979).
        double Share(double q) => q / b / (k - 1) is < 1 - 1e-14 and double explained ? explained : 1;
        Chance Limit(double q) => Share(q) < 1 ? Tails.Beta(Share(q), (k - 1) / 2.0, (b - 1) * (k - 1) / 2) : Chance.Impossible;
        (double? statistic, Significance significance) = BlockSquares.Test(sample, scores, Limit, options, token);
        double share = Share(statistic ?? 0);
        return new(significance)
        {
            Statistic = share < 1 ? (b - 1) * share / (1 - share) : null,
            DegreesOfFreedom = k - 1,
            ErrorDegreesOfFreedom = (sample.Blocks - 1L) * (k - 1),
            MeanRanks = [.. sample.Totals(scores).Select(total => (total / (b * (b + 1) / 2)) + sample.MeanRank)],
            Labels = sample.Labels,
            Size = sample.Blocks,
            Omitted = sample.Omitted,
        };
    }
}
