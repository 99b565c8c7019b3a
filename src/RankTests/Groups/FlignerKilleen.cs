using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The Fligner-Killeen test of whether groups differ in spread, whatever their medians.</summary>
/// <remarks>
/// Each value's distance from its group's median is ranked, and its mid-rank R scored Φ⁻¹(½ + R/2(N + 1)), as in R. The medians are
/// estimated, so even the exact permutation p-value of those scores is an approximation.
/// </remarks>
public static partial class FlignerKilleen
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
        CancellationToken cancellationToken = default) =>
        Test<double>(groups, options, cancellationToken);

    /// <summary>Tests whether groups of finite numbers, of any type, differ in spread.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a value is infinite, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.Numbers)]
    private static FlignerKilleenResult Run(GroupedSample groups, FlignerKilleenOptions options, CancellationToken token)
    {
        using var ranked = RankedSample.ByGroup(Distances(groups, token), groups.Groups, token);
        int n = groups.Values.Length;
        double[] scores = [.. ranked.Ties.MidRanks().Select(rank => -Normal.InvCDF(0, 1, (n + 1 - rank) / (2 * (n + 1.0))))];
        (double statistic, Significance significance) = CentredScores.TestGroups(groups, ranked, scores, options, token);
        return new(significance)
        {
            Statistic = statistic,
            DegreesOfFreedom = groups.Sizes.Length - 1,
            Labels = groups.Labels,
            Size = n,
            Omitted = groups.Omitted,
        };
    }

    // Twice each distance, so that a median between two values needs no halving, and those two values tie.
    private static double[] Distances(GroupedSample sample, CancellationToken token)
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
        var errors = new double[distances.Length];
        for (int i = 0; i < distances.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            double value = sample.Values[i];
            (double lower, double upper) = middles[sample.Groups[i]];
            (double a, double b, double c) = value == lower || value == upper ? (upper, lower, 0) : (2 * value, lower, upper);
            distances[i] = Math.Abs(DecimalArithmetic.Subtract(a, b, c, out errors[i]));
            if (!double.IsFinite(distances[i]))
            {
                string group = sample.Labels.ElementAtOrDefault(sample.Groups[i]) ?? $"{sample.Groups[i]}";
                throw DataFault.Of($"Group {group} has a value that is infinite, or too large to subtract.", sample.ValuesParameter);
            }
        }

        // Computed values, such as 3 × 0.1, would otherwise get an order of distances from their rounding.
        if (errors.ContainsAnyExcept(0))
        {
            NearTies.Join(distances, (first, second) => errors[first] + errors[second], token);
        }

        return distances;
    }
}
