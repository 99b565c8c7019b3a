namespace RankTests;

/// <summary>Page's test of a trend across ordered treatments that were each applied once in every block.</summary>
/// <remarks>
/// The null hypothesis is that every order of the treatments in a block is equally likely. <see cref="Alternative.Greater"/> means that
/// later treatments tend to be larger. A row is taken in its order, and labelled treatments in the order of their labels.
/// </remarks>
public static partial class PageTrend
{
    /// <summary>Tests whether the values rise or fall from one treatment to the next.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, the p-value and the treatments' mean ranks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, a value or label is missing, a block lacks a treatment or has one twice, the labels are strings,
    /// a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(Test))]
    private static PageTrendResult Run<TTreatment>(BlockedSample<TTreatment> blocks, PageTrendOptions options, CancellationToken token)
    {
        double[] places = Places(blocks.Keys, token);
        double[] weights = Array.ConvertAll(places, place => place - blocks.MeanRank);
        double[] ranks = blocks.CentredRanks(token);
        double[] totals = blocks.Totals(ranks);
        double excess = Vectors.Dot(weights, totals);
        (double? z, Significance significance) = new BlockContrast(blocks.Varied(ranks, token), weights, token).Test(excess, options);
        int[] trend = [.. Enumerable.Range(0, places.Length).OrderBy(treatment => places[treatment])];
        return new(significance)
        {
            // E L = n k ((k + 1)/2)².
            Statistic = excess + (blocks.Values.Length * blocks.MeanRank * blocks.MeanRank),
            Z = z,
            MeanRanks = [.. trend.Select(treatment => (totals[treatment] / blocks.Blocks) + blocks.MeanRank)],
            Labels = blocks.IsLabelled ? [.. trend.Select(treatment => Text.Label(blocks.Keys[treatment]))] : [],
            Size = blocks.Blocks,
            Omitted = blocks.Omitted,
            Alternative = options.Alternative,
        };
    }

    private static double[] Places<TTreatment>(TTreatment[] treatments, CancellationToken token) => treatments.Any(label => label is string)
        ? throw new ArgumentException("Strings have no order of dose. Use numbers or an enum, or pass rows.", nameof(treatments))
        : Ranks.Of(OrderCodes.Of<TTreatment>(treatments, nameof(treatments), token), TieMethod.Average, token);
}
