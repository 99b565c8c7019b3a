using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Van Elteren's test: the rank-sum test of two samples within strata, such as sites or days.</summary>
/// <remarks>
/// Values are ranked within their stratum, and the strata are weighted by 1/(N + 1), which is best against a common shift. The null
/// hypothesis is that within each stratum both samples come from one distribution.
/// </remarks>
public static class VanElteren
{
    /// <summary>Tests whether, within strata, <paramref name="x"/> tends to be larger or smaller than <paramref name="y"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="strataX">The stratum of each value of <paramref name="x"/>: anything with equality.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="strataY">The stratum of each value of <paramref name="y"/>.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or differs in length from its strata, a value or stratum is missing, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    public static VanElterenResult Test<T, TStratum>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TStratum> strataX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TStratum> strataY,
        VanElterenOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        SamplePair codes = OrderCodes.Of(x, y, cancellationToken);
        var strata = new Dictionary<ValueTuple<TStratum>, (List<double> X, List<double> Y)>();
        int size = Sort(codes.X, nameof(x), strataX, nameof(strataX), strata, pair => pair.X, options.NaNPolicy, cancellationToken)
            + Sort(codes.Y, nameof(y), strataY, nameof(strataY), strata, pair => pair.Y, options.NaNPolicy, cancellationToken);
        Stratum[] mixed =
        [
            .. strata.Values.Where(pair => pair.X.Count > 0 && pair.Y.Count > 0)
                .Select(pair => Stratum.Of([.. pair.X], [.. pair.Y], cancellationToken))
                .OrderBy(stratum => (stratum.M, stratum.N, stratum.RankSum, Vectors.Dot(stratum.Ranks, stratum.Ranks))),
        ];

        var scores = new CentredScores([.. mixed.SelectMany(stratum => stratum.Ranks)], [.. mixed.Select(stratum => stratum.Ranks.Length)]);
        (double? z, Significance significance) = scores.TestLinear(
            new([.. mixed.Select(stratum => new[] { stratum.M, stratum.N })]),
            [.. mixed.SelectMany(stratum => new[] { stratum.Weight, 0 })],
            [.. mixed.SelectMany(stratum => new[] { stratum.RankSum, stratum.Ranks.Sum() - stratum.RankSum })],
            options,
            approximation: default,
            cancellationToken);
        double wins = mixed.Sum(stratum => stratum.Weight * (stratum.RankSum - (stratum.M * (stratum.M + 1.0) / 2)));
        return new(significance)
        {
            Statistic = mixed.Sum(stratum => stratum.Weight * stratum.RankSum),
            Z = z,
            ProbabilityOfSuperiority = mixed.Length > 0
                ? Math.Min(1, wins / mixed.Sum(stratum => stratum.Weight * stratum.M * stratum.N))
                : null,
            Strata = mixed.Length,
            Size = size,
            Omitted = (long)x.Length + y.Length - size,
            Alternative = options.Alternative,
        };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T, TStratum}(ReadOnlySpan{T}, ReadOnlySpan{TStratum}, ReadOnlySpan{T}, ReadOnlySpan{TStratum},
    ///     VanElterenOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static VanElterenResult Test<T, TStratum>(
        IEnumerable<T> x,
        IEnumerable<TStratum> strataX,
        IEnumerable<T> y,
        IEnumerable<TStratum> strataY,
        VanElterenOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(
            Sequences.AsSpan(x, cancellationToken),
            Sequences.AsSpan(strataX, cancellationToken),
            Sequences.AsSpan(y, cancellationToken),
            Sequences.AsSpan(strataY, cancellationToken),
            options,
            cancellationToken);

    // Files one sample's values under their strata, and returns how many it kept.
    private static int Sort<TStratum>(
        ReadOnlySpan<double> values,
        string valuesParameter,
        ReadOnlySpan<TStratum> labels,
        string labelsParameter,
        Dictionary<ValueTuple<TStratum>, (List<double> X, List<double> Y)> strata,
        Func<(List<double> X, List<double> Y), List<double>> side,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(values.Length, valuesParameter, labels.Length, labelsParameter);
        Arguments.CheckNotEmpty(values.Length, valuesParameter);
        MissingValues.Check(policy, values, valuesParameter);
        MissingValues.Check(policy, labels, labelsParameter);
        int kept = 0;
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (!double.IsNaN(values[i]) && !MissingValues.IsMissing(labels[i]))
            {
                var key = new ValueTuple<TStratum>(labels[i]);
                side(strata.TryGetValue(key, out var known) ? known : strata[key] = ([], [])).Add(values[i]);
                kept++;
            }
        }

        return kept > 0 ? kept : throw MissingValues.NothingLeft(valuesParameter, valuesParameter);
    }

    private sealed record Stratum(int M, int N, double RankSum, double[] Ranks)
    {
        public double Weight => 1.0 / (Ranks.Length + 1);

        public static Stratum Of(double[] x, double[] y, CancellationToken token)
        {
            using var ranked = RankedSample.BySample(x, y, token);
            double[] ranks = ranked.Ties.MidRanks();
            return new(x.Length, y.Length, ranked.SumByTag(ranks, 2, token)[0], ranks);
        }
    }
}
