namespace RankTests;

public static partial class Friedman
{
    /// <summary>Says which treatments differ, by comparing the mean ranks of every pair, as Dunn's test does for groups.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>A comparison for each pair. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, a value or label is missing, a block lacks a treatment or has one twice, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(ComparePairs))]
    private static DunnResult<TTreatment> AllPairs<TTreatment>(
        BlockedSample<TTreatment> blocks,
        DunnOptions options,
        CancellationToken token) =>
        Compare(blocks, control: -1, options, token);

    /// <summary>Compares each other treatment with a control. <see cref="Alternative.Greater"/> means that it tends to be above.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="control">The control's label.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>A comparison for each other treatment. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, a value or label is missing, a block lacks a treatment or has one twice, none is the control,
    /// a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(CompareAgainst))]
    private static DunnResult<TTreatment> Against<TTreatment>(
        BlockedSample<TTreatment> blocks,
        TTreatment control,
        DunnOptions options,
        CancellationToken token) =>
        Compare(blocks, GroupPairs.IndexOf(blocks.Keys, control), options, token);

    // Every pair has one null law: that of the difference of two totals.
    private static DunnResult<TTreatment> Compare<TTreatment>(
        BlockedSample<TTreatment> blocks,
        int control,
        DunnOptions options,
        CancellationToken token)
    {
        double[] ranks = blocks.CentredRanks(token);
        double[] totals = blocks.Totals(ranks);
        double[] weights = [1, -1, .. new double[blocks.Treatments - 2]];
        var contrast = new BlockContrast(blocks.Varied(ranks, token), weights, token);
        long[] sizes = [.. Enumerable.Repeat((long)blocks.Blocks, blocks.Treatments)];
        var pairs = new MeanRankPairs(sizes, totals, blocks.Omitted, (a, b, settings) => contrast.Test(totals[a] - totals[b], settings));
        DunnResult<TTreatment> result = pairs.Compare(blocks.Keys, control, blocks.IsLabelled ? "treatments" : nameof(blocks), options);
        return result with
        {
            Comparisons = [.. result.Comparisons.Select(pair => pair with { Size = blocks.Blocks })],
            Labels = blocks.Labels,
            Size = blocks.Blocks,
        };
    }
}
