namespace RankTests;

/// <summary>The Jonckheere-Terpstra test of a trend across ordered groups.</summary>
/// <remarks>
/// The null hypothesis is that all groups come from one distribution. <see cref="Alternative.Greater"/> means that later groups tend
/// to be larger. A list is taken in its order, and so are groups sorted by OrderBy. Other groups are put in the order of their labels.
/// </remarks>
public static partial class JonckheereTerpstra
{
    /// <summary>Tests for a trend in values of any ordered type.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, the labels are strings, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.Order)]
    private static JonckheereTerpstraResult Run<TLabel>(
        GroupedSample<TLabel> groups,
        JonckheereTerpstraOptions options,
        CancellationToken token)
    {
        double[] doses = Doses(groups, token);
        double[] doseOfValue = Indexing.Gather(doses, groups.Groups);
        MissingValues.Check<double>(options.NaNPolicy, doses, groups.LabelsParameter);
        SamplePair rows = MissingValues.Apply(NaNPolicy.Omit, doseOfValue, groups.Values, groups.LabelsParameter);
        int[] trend = [.. Enumerable.Range(0, doses.Length).Where(g => !double.IsNaN(doses[g])).OrderBy(g => doses[g])];
        Arguments.CheckGroupCount(trend.DistinctBy(g => doses[g]).Count(), groups.LabelsParameter);

        // Over the pairs from different groups, J counts the concordant and half the tied, so 2J = pairs + S.
        var pairs = Concordance.Test(rows.X, rows.Y, options, continuityCorrection: false, token);
        return new(pairs.Significance)
        {
            Statistic = (pairs.PairsX + pairs.S) / 2,
            Z = pairs.Z,
            ProbabilityOfSuperiority = (pairs.PairsX + pairs.S) / (2 * pairs.PairsX),
            Labels = groups.Labels.Count > 0 ? [.. trend.Select(g => groups.Labels[g])] : [],
            Size = rows.X.Length,
            Omitted = groups.Omitted + doseOfValue.Length - rows.X.Length,
            Alternative = options.Alternative,
        };
    }

    // A number for each group, in the order of the trend.
    private static double[] Doses<TLabel>(GroupedSample<TLabel> groups, CancellationToken token)
    {
        bool named = groups.Keys.Exists(key => key is string);
        if (groups.Order == GroupOrder.Chosen || (groups.Order == GroupOrder.Listed && named))
        {
            return [.. groups.Keys.Select((_, position) => (double)position)];
        }

        return named
            ? throw new ArgumentException(
                "Strings have no order of dose. Use numbers or an enum, or pass the groups as a list.",
                groups.LabelsParameter)
            : OrderCodes.Of<TLabel>([.. groups.Keys], groups.LabelsParameter, token).ToArray();
    }
}
