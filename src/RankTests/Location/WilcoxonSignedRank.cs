using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Wilcoxon signed-rank test of one sample, or of paired samples.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that the differences are independent and symmetric about the null shift.
/// For a test of the median that does not assume symmetry, use <see cref="Sign"/>.
/// </para>
/// <para>
/// Example: the fat in 20 meat samples measured in two ways gives V = 117.5 and an asymptotic p = 0.3717. Henderson
/// (Elements of Nonparametric Statistics, 2020, section 3.3) prints 118.5, because binary subtraction splits tied differences.
/// </para>
/// </remarks>
public static partial class WilcoxonSignedRank
{
    /// <summary>Tests whether the values tend to lie above or below the null shift, which is 0 by default.</summary>
    /// <param name="differences">One sample, or differences that the caller has taken.</param>
    /// <param name="options">The settings; null for a two-sided test that drops zeros and is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// The sample is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    public static WilcoxonSignedRankResult Test(
        ReadOnlySpan<double> differences,
        WilcoxonSignedRankOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double>(differences, options, cancellationToken);

    /// <summary>Tests a sample of any type of number, or of time spans.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, WilcoxonSignedRankOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static WilcoxonSignedRankResult Test<T>(
        ReadOnlySpan<T> differences,
        WilcoxonSignedRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> kept =
            Quantities.OneSample(differences, options.NullShift, options.NaNPolicy, DifferencePart.Magnitude, cancellationToken);
        return Run(kept, differences.Length, options, cancellationToken);
    }

    /// <summary>Tests the differences x − y. They are taken in decimal, so that 22.3 − 22.0 ties with 22.4 − 22.1.</summary>
    /// <param name="x">The first value of each pair, such as the measurement after a treatment.</param>
    /// <param name="y">The second value of each pair, such as the measurement before it.</param>
    /// <param name="options">The settings; null for a two-sided test that drops zeros and is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty, differ in length or have a missing value; a difference is undefined (∞ − ∞) or overflows;
    /// a setting is invalid; or an exact p-value was asked for past its limit.
    /// </exception>
    public static WilcoxonSignedRankResult TestPaired(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        WilcoxonSignedRankOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestPaired<double>(x, y, options, cancellationToken);

    /// <summary>Tests pairs of any type of number, or of time spans, subtracted without rounding.</summary>
    /// <inheritdoc cref="TestPaired(ReadOnlySpan{double}, ReadOnlySpan{double}, WilcoxonSignedRankOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static WilcoxonSignedRankResult TestPaired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        WilcoxonSignedRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> kept =
            Quantities.Paired(x, y, options.NullShift, options.NaNPolicy, DifferencePart.Magnitude, cancellationToken);
        return Run(kept, x.Length, options, cancellationToken);
    }

    /// <summary>Tests a sample held as a frequency table.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, WilcoxonSignedRankOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static WilcoxonSignedRankResult Test(
        FrequencyTable differences,
        WilcoxonSignedRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(differences, options.NaNPolicy, nameof(differences));
        FrequencyTable shifted =
            Differences.Shift(differences, options.NullShift, nameof(differences), DifferencePart.Magnitude, cancellationToken);
        var pooled = new PooledTable(
            [Differences.Magnitudes(shifted, 1, cancellationToken), Differences.Magnitudes(shifted, -1, cancellationToken)],
            nameof(differences),
            cancellationToken);
        var totals = new Totals(pooled.Sizes[0], pooled.Size, pooled.DoubledSums[0], shifted.Total, differences.Missing, options);
        if (totals.RankedZeros + pooled.Size <= TieCounts.LargestPattern)
        {
            return Run(totals, pooled.Ties, cancellationToken);
        }

        double[] ranks = TieCounts.MidRanks(pooled.Counts, totals.RankedZeros);
        double variance = ranks.Zip(pooled.Counts, (rank, count) => count * rank * rank).Sum() / 4;
        var normal = new NormalApproximation(0, variance, options.ContinuityCorrection ?? true);
        var model = new CountedNull
        {
            HasInformation = pooled.Size > 0,
            LogArrangements = pooled.Size * Math.Log(2),
            LimitLaw = normal.PValue,
            Resamplers = () => new TiedSignResampler(ranks, pooled.Counts, 0),
            CreateLaw = () => LinearLaw.OfSigns(ranks, pooled.Counts, 0),
            ExactLimit = SignedRankDistribution.Limit,
        };
        double excess = totals.SignedSum / 2;
        return totals.Result(Significance.Of(model, options.ExtremesOf(excess, 0), options, cancellationToken), normal.Z(excess));
    }

    private static WilcoxonSignedRankResult Run(
        ReadOnlySpan<double> differences,
        int given,
        WilcoxonSignedRankOptions options,
        CancellationToken token)
    {
        using var ranked = RankedSample.BySign(differences, token);
        Span<long> doubledSums = [0, 0];
        ranked.SumDoubledRanks(doubledSums);
        int positives = Differences.CountPositive(differences);
        int size = differences.Length;
        return Run(new(positives, ranked.Entries.Length, doubledSums[1], size, given - size, options), ranked.Ties, token);
    }

    private static WilcoxonSignedRankResult Run(Totals totals, TiePattern ties, CancellationToken token)
    {
        WilcoxonSignedRankOptions options = totals.Options;
        double v = totals.V;
        var model = new SignedRankNull(ties, (int)totals.RankedZeros, options.ContinuityCorrection ?? true);
        return totals.Result(Significance.Of(model, options.ExtremesOf(v, model.Normal.Mean), options, token), model.Normal.Z(v));
    }

    // The doubled sum is of the positive differences' ranks among those that are not zero.
    private readonly record struct Totals(
        long Positives,
        long NonZero,
        Int128 DoubledSum,
        long Size,
        long Omitted,
        WilcoxonSignedRankOptions Options)
    {
        /// <summary>Under Pratt's rule the zeros push every other rank up.</summary>
        public long RankedZeros => Options.Zeros == ZeroMethod.Pratt ? Size - NonZero : 0;

        public double V => (double)DoubledV / 2;

        public double SignedSum => (double)(DoubledV - AllRanks);

        private Int128 DoubledV => DoubledSum + Math.BigMul(2 * RankedZeros, Positives);

        private Int128 AllRanks => Math.BigMul(NonZero, (2 * RankedZeros) + NonZero + 1) / 2;

        public WilcoxonSignedRankResult Result(Significance significance, double? z) => new(significance)
        {
            Statistic = V,
            SignedRankSum = SignedSum,
            Z = z,
            RankBiserialCorrelation = NonZero > 0 ? SignedSum / (double)AllRanks : null,
            Zeros = Size - NonZero,
            Size = Size,
            Omitted = Omitted,
            Alternative = Options.Alternative,
        };
    }
}
