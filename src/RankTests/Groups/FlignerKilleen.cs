using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The Fligner-Killeen test of whether groups differ in spread, whatever their medians.</summary>
/// <remarks>
/// Each value's distance from its group's median is ranked, and its mid-rank R scored Φ⁻¹(½ + R/2(N + 1)), as in R. The medians are
/// estimated, so even the exact permutation p-value of those scores is an approximation.
/// </remarks>
public static class FlignerKilleen
{
    /// <summary>Tests a list of groups.</summary>
    /// <param name="groups">Two or more samples, such as <c>[a, b, c]</c>.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value or an infinite one, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static FlignerKilleenResult Test(
        IEnumerable<IEnumerable<double>> groups,
        FlignerKilleenOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        using var sample = GroupedSample.FromGroups(groups, options.NaNPolicy, cancellationToken);
        return Run(sample, nameof(groups), options, cancellationToken);
    }

    /// <summary>Tests values that each carry the label of their group.</summary>
    /// <param name="values">The values of all groups: finite numbers.</param>
    /// <param name="labels">The group of each value.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there are fewer than two groups, a setting is invalid, or an exact p-value
    /// was asked for past its limit.
    /// </exception>
    public static FlignerKilleenResult Test<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        FlignerKilleenOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = OrderCodes.Numbers(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        return Run(sample, nameof(values), options, cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, FlignerKilleenOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static FlignerKilleenResult Test<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        FlignerKilleenOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(values, cancellationToken), Sequences.AsSpan(labels, cancellationToken), options, cancellationToken);

    private static FlignerKilleenResult Run(GroupedSample sample, string parameter, FlignerKilleenOptions options, CancellationToken token)
    {
        using var ranked = RankedSample.ByGroup(Distances(sample, parameter, token), sample.Groups, token);
        int n = sample.Values.Length;
        double[] scores = [.. ranked.Ties.MidRanks().Select(rank => -Normal.InvCDF(0, 1, (n + 1 - rank) / (2 * (n + 1.0))))];
        (double statistic, Significance significance) = CentredScores.TestGroups(sample, ranked, scores, options, token);
        return new(significance) { Statistic = statistic, DegreesOfFreedom = sample.Sizes.Length - 1, Size = n, Omitted = sample.Omitted };
    }

    // Twice each distance, so that a median between two values needs no halving, and those two values tie.
    private static double[] Distances(GroupedSample sample, string parameter, CancellationToken token)
    {
        var middles = new (double Lower, double Upper)[sample.Sizes.Length];
        var seen = new int[middles.Length];
        using var ranked = RankedSample.ByPosition(sample.Values, token);
        foreach (SortEntry entry in ranked.Entries)
        {
            int group = sample.Groups[entry.Tag];
            double value = sample.Values[entry.Tag];
            int place = seen[group]++;
            middles[group].Lower = place == (sample.Sizes[group] - 1) / 2 ? value : middles[group].Lower;
            middles[group].Upper = place == sample.Sizes[group] / 2 ? value : middles[group].Upper;
        }

        var distances = new double[sample.Values.Length];
        for (int i = 0; i < distances.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            double value = sample.Values[i];
            (double lower, double upper) = middles[sample.Groups[i]];
            bool isMiddle = value == lower || value == upper;
            distances[i] = Math.Abs(
                isMiddle ? DecimalArithmetic.Subtract(upper, lower, 0) : DecimalArithmetic.Subtract(2 * value, lower, upper));
            if (!double.IsFinite(distances[i]))
            {
                throw new ArgumentException($"Group {sample.Groups[i]} has a value that is infinite, or too large to subtract.", parameter);
            }
        }

        return distances;
    }
}
