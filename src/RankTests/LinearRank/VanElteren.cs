namespace RankTests;

/// <summary>Van Elteren's test: the rank-sum test of two samples within strata, such as sites or days.</summary>
/// <remarks>
/// Values are ranked within their stratum, and the strata are weighted by 1/(N + 1), which is best against a common shift. The null
/// hypothesis is that within each stratum both samples come from one distribution.
/// </remarks>
public static partial class VanElteren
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
    [SequenceOverloads]
    public static VanElterenResult Test<T, TStratum>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TStratum> strataX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TStratum> strataY,
        VanElterenOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        var sample = StratifiedSample.OfTwo(x, strataX, y, strataY, options.NaNPolicy, cancellationToken);
        Stratum[] mixed = Stratum.Ranked(sample, ties => ties.MidRanks(), cancellationToken);
        (double w, double? z, Significance significance) = StrataContrast.Test(mixed, Weight, [1, 0], options, cancellationToken);
        double wins = 0;
        double pairs = 0;
        foreach (Stratum stratum in mixed)
        {
            (long m, long n) = (stratum.Sizes[0], stratum.Sizes[1]);
            wins += Weight(m + n) * (stratum.Sums[0] - (m * (m + 1.0) / 2));
            pairs += Weight(m + n) * m * n;
        }

        return new(significance)
        {
            Statistic = w,
            Z = z,
            ProbabilityOfSuperiority = mixed.Length > 0 ? Math.Min(1, wins / pairs) : null,
            Strata = mixed.Length,
            Size = sample.Entries.Length,
            Omitted = sample.Omitted,
            Alternative = options.Alternative,
        };
    }

    private static double Weight(long size) => 1.0 / (size + 1);
}
