using MathNet.Numerics;

namespace RankTests;

/// <summary>The Anderson-Darling test of two or more independent groups, in its mid-rank version (Scholz and Stephens, 1987).</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that all groups come from one distribution. The test detects any difference, and of the three tests of whole
/// distributions it gives most weight to the tails.
/// </para>
/// <para>Example: the smoothness of paper at four laboratories gives A² = 8.39, as in kSamples.</para>
/// </remarks>
public static partial class AndersonDarling
{
    /// <summary>Tests a list of frequency tables.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, AndersonDarlingOptions, CancellationToken)"/>
    public static AndersonDarlingResult Test(
        IEnumerable<FrequencyTable> groups,
        AndersonDarlingOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return Test(groups.Select(table => KeyValuePair.Create((string?)null, table)), options, cancellationToken);
    }

    /// <summary>Tests a dictionary of frequency tables, with its keys as the labels.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, AndersonDarlingOptions, CancellationToken)"/>
    public static AndersonDarlingResult Test<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        AndersonDarlingOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (TLabel[] labels, FrequencyTable[] tables) = Tables.Groups(groups, options.NaNPolicy, cancellationToken);
        List<(int Group, long Count)> rows = [];
        var pooled = new PooledTable(tables, rows, nameof(groups), cancellationToken);
        var dealt = DealtValues.Of(pooled, rows, SquaredGaps.OfAndersonDarling, cancellationToken);
        return Judge(dealt, options, cancellationToken) with
        {
            Groups = [.. labels.Select((label, g) => GroupSummary.Of(Text.Label(label), pooled.Sizes[g], (double)pooled.DoubledSums[g]))],
            Omitted = tables.Sum(table => table.Missing),
        };
    }

    /// <summary>Tests whether the groups' distributions differ anywhere. Values of any ordered type are compared in that type.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, p-value and each group's mean rank.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.OrderBesideTwoSamples)]
    private static AndersonDarlingResult Run(GroupedSample groups, AndersonDarlingOptions options, CancellationToken token)
    {
        long[] sizes = Array.ConvertAll(groups.Sizes.ToArray(), size => (long)size);
        using var ranked = RankedSample.ByGroup(groups.Values, groups.Groups, token);
        var doubledSums = new long[sizes.Length];
        ranked.SumDoubledRanks(doubledSums);
        return Judge(DealtValues.Of(ranked, sizes, SquaredGaps.OfAndersonDarling, token), options, token) with
        {
            Groups = [.. sizes.Select((size, g) => GroupSummary.Of(groups.Labels.ElementAtOrDefault(g), size, doubledSums[g]))],
            Omitted = groups.Omitted,
        };
    }

    private static AndersonDarlingResult Judge(DealtValues dealt, AndersonDarlingOptions options, CancellationToken token)
    {
        SquaredGaps gaps = dealt.Gaps;
        bool varies = gaps.Counts.Length > 1 && gaps.Total > Math.Max(3, gaps.Sizes.Length);
        double? standardized = varies ? (dealt.Statistic - gaps.Freedom) / Math.Sqrt(UntiedVariance(gaps.Sizes, gaps.Total)) : null;
        Chance LimitLaw()
        {
            var limit = WeightedSquares.OfSeries(j => 1.0 / (j * (j + 1)), 1, (Math.PI * Math.PI / 3) - 3, gaps.Freedom);
            return limit.AtLeast(gaps.Freedom + (standardized * Math.Sqrt(limit.Variance)) ?? dealt.Statistic);
        }

        return new(dealt.Test(LimitLaw, options, token)) { Statistic = dealt.Statistic, Standardized = standardized, Size = gaps.Total };
    }

    // Scholz and Stephens's cubic in N. Their double sum g is Σ 1/j² up to N − 1, less 2h/N.
    private static double UntiedVariance(long[] sizes, long total)
    {
        double n = total;
        double k = sizes.Length;
        double inverses = sizes.Sum(size => 1.0 / size);
        double h = SpecialFunctions.DiGamma(n) + Constants.EulerMascheroni;
        double inverseSquares = total <= 1000
            ? Enumerable.Range(1, (int)total - 1).Sum(j => 1.0 / j / j)
            : (Math.PI * Math.PI / 6) - ((1 + (0.5 / n) + (1 / (6 * n * n))) / n);
        double g = inverseSquares - (2 * h / n);
        double a = (((4 * g) - 6) * (k - 1)) + ((10 - (6 * g)) * inverses);
        double b = (((2 * g) - 4) * k * k) + (8 * h * k) + (((2 * g) - (14 * h) - 4) * inverses) - (8 * h) + (4 * g) - 6;
        double c = (((6 * h) + (2 * g) - 2) * k * k) + (((4 * h) - (4 * g) + 6) * k) + (((2 * h) - 6) * inverses) + (4 * h);
        double d = (((2 * h) + 6) * k * k) - (4 * h * k);
        return ((((((a * n) + b) * n) + c) * n) + d) / ((n - 1) * (n - 2) * (n - 3));
    }
}
