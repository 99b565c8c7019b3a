using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Wilcoxon rank-sum or Mann-Whitney test of two independent samples.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that both samples come from one distribution; the test detects that one tends to be larger.
/// It is not a test of equal medians when the spreads or shapes differ.
/// </para>
/// <para>
/// Example: magnesium in wines of two cultivars, 59 v 71, gives U = 3381.5 and an asymptotic one-sided p = 8.71e-10
/// (Henderson, Elements of Nonparametric Statistics, 2020, section 3.2).
/// </para>
/// </remarks>
public static partial class WilcoxonRankSum
{
    /// <summary>Tests whether <paramref name="x"/> tends to be larger or smaller than <paramref name="y"/>.</summary>
    /// <param name="x">The first sample.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    public static WilcoxonRankSumResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        WilcoxonRankSumOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        long given = (long)x.Length + y.Length;
        x = Differences.Shift(x, options.NullShift, nameof(x), DifferencePart.Magnitude, cancellationToken);
        x = MissingValues.Apply(options.NaNPolicy, x, nameof(x));
        y = MissingValues.Apply(options.NaNPolicy, y, nameof(y));

        using var ranked = RankedSample.BySample(x, y, cancellationToken);
        Span<long> doubledSums = [0, 0];
        ranked.SumDoubledRanks(doubledSums);
        return Run(new(x.Length, y.Length, doubledSums[0], given - x.Length - y.Length), ranked.Ties, options, cancellationToken);
    }

    /// <summary>Tests samples of any ordered type, compared in that type. A null shift needs a type of number.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, WilcoxonRankSumOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static WilcoxonRankSumResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        WilcoxonRankSumOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        SamplePair codes = Quantities.ShiftedCodes(x, y, options.NullShift, cancellationToken);
        return Test(codes.X, codes.Y, options.NullShift == 0 ? options : options with { NullShift = 0 }, cancellationToken);
    }

    /// <summary>Tests samples held as frequency tables.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, WilcoxonRankSumOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static WilcoxonRankSumResult Test(
        FrequencyTable x,
        FrequencyTable y,
        WilcoxonRankSumOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        FrequencyTable shifted = Differences.Shift(x, options.NullShift, nameof(x), DifferencePart.Magnitude, cancellationToken);
        var pooled = new PooledTable([shifted, y], nameof(y), cancellationToken);
        var totals = new RankSumTotals(x.Total, y.Total, pooled.DoubledSums[0], x.Missing + y.Missing);
        (double? z, Significance significance) = RankSumNull.Test(pooled, options, options.ContinuityCorrection ?? true, cancellationToken);
        return totals.Result(significance, z, options.Alternative);
    }

    private static WilcoxonRankSumResult Run(RankSumTotals totals, TiePattern ties, WilcoxonRankSumOptions options, CancellationToken token)
    {
        var model = new RankSumNull((int)totals.M, (int)totals.N, ties, options.ContinuityCorrection ?? true);
        double u = totals.U;
        Significance significance = Significance.Of(model, options.ExtremesOf(u, model.Normal.Mean), options, token);
        return totals.Result(significance, model.Normal.Z(u), options.Alternative);
    }
}
