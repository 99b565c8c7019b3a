namespace RankTests;

/// <summary>The Skillings-Mack test: Friedman's test for blocks that lack some treatments, by design or by chance.</summary>
/// <remarks>
/// The null hypothesis is that every order of the values in a block is equally likely, so a gap must not depend on the value that is
/// lost. In labelled rows a gap is simply absent. In a table it is a missing value, which <see cref="NaNPolicy.Omit"/> leaves out
/// while it keeps the rest of the block. With complete blocks the statistic is Friedman's.
/// </remarks>
public static partial class SkillingsMack
{
    /// <summary>Tests whether some treatments tend to give larger values than others.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, the p-value and each treatment's standardised total.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks or over 2,000 treatments, a value or label is missing, a block has a treatment twice, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(Test))]
    private static SkillingsMackResult Run(StratifiedSample blocks, SkillingsMackOptions options, CancellationToken token)
    {
        Stratum[] scored = Stratum.Ranked(blocks, Scores, token);
        var totals = new GroupTotals(scored, blocks.Groups, token);
        return new(TotalsNull.TestSquares(totals, options, token))
        {
            Statistic = totals.Statistic,
            DegreesOfFreedom = totals.DegreesOfFreedom,
            Z = [.. Enumerable.Range(0, blocks.Groups).Select(totals.Z)],
            Labels = blocks.Labels,
            Blocks = scored.Length,
            Size = blocks.Entries.Length,
            Omitted = blocks.Omitted,
        };
    }

    // √(12/(k + 1)) (R − (k + 1)/2) in a block of k values (Skillings and Mack, 1981).
    private static double[] Scores(TiePattern ties)
    {
        double weight = Math.Sqrt(12 / (ties.Size + 1.0));
        return Array.ConvertAll(ties.CentredMidRanks(), rank => weight * rank);
    }
}
