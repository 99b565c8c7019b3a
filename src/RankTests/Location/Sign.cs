using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The sign test of one sample, or of paired samples.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that each difference, independently, is as likely to lie above the null shift as below it.
/// Differences equal to the shift are dropped. The default p-value is exact at every size.
/// </para>
/// <para>
/// Example: 48 positive differences out of 100 give a one-sided p = 0.6914
/// (Henderson, Elements of Nonparametric Statistics, 2020, section 3.3).
/// </para>
/// </remarks>
public static partial class Sign
{
    /// <summary>Tests whether more values lie above the null shift, which is 0 by default, or below it.</summary>
    /// <param name="differences">One sample, or differences that the caller has taken.</param>
    /// <param name="options">The settings; null for an exact two-sided test.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">The sample is empty or has a missing value, or a setting is invalid.</exception>
    public static SignResult Test(
        ReadOnlySpan<double> differences,
        SignOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double>(differences, options, cancellationToken);

    /// <summary>Tests a sample of any type of number, or of time spans.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, SignOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static SignResult Test<T>(
        ReadOnlySpan<T> differences,
        SignOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> kept =
            Quantities.OneSample(differences, options.NullShift, options.NaNPolicy, DifferencePart.Sign, cancellationToken);
        return Run(kept, differences.Length, options, cancellationToken);
    }

    /// <summary>Tests the differences x − y. They are taken in decimal, so that 22.3 − 22.1 equals a null shift of 0.2.</summary>
    /// <param name="x">The first value of each pair, such as the measurement after a treatment.</param>
    /// <param name="y">The second value of each pair, such as the measurement before it.</param>
    /// <param name="options">The settings; null for an exact two-sided test.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty, differ in length or have a missing value; ∞ − ∞ is to be compared with a shift; or a setting is invalid.
    /// </exception>
    public static SignResult TestPaired(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        SignOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestPaired<double>(x, y, options, cancellationToken);

    /// <summary>Tests pairs of any ordered type, compared in that type. A null shift needs a type of number.</summary>
    /// <inheritdoc cref="TestPaired(ReadOnlySpan{double}, ReadOnlySpan{double}, SignOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static SignResult TestPaired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        SignOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> kept =
            Quantities.Paired(x, y, options.NullShift, options.NaNPolicy, DifferencePart.Sign, cancellationToken);
        return Run(kept, x.Length, options, cancellationToken);
    }

    /// <summary>Tests a sample held as a frequency table.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, SignOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static SignResult Test(FrequencyTable differences, SignOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(differences, options.NaNPolicy, nameof(differences));
        FrequencyTable shifted =
            Differences.Shift(differences, options.NullShift, nameof(differences), DifferencePart.Sign, cancellationToken);
        long Count(int sign) => shifted.Frequencies.Where((_, level) => Math.Sign(shifted.Distinct[level]) == sign).Sum();
        return Run(Count(1), Count(0), shifted.Total, differences.Missing, options, cancellationToken);
    }

    private static SignResult Run(ReadOnlySpan<double> differences, int given, SignOptions options, CancellationToken token) =>
        Run(Differences.CountPositive(differences), differences.Count(0.0), differences.Length, given - differences.Length, options, token);

    private static SignResult Run(double positives, long zeros, long size, long omitted, SignOptions options, CancellationToken token)
    {
        long signs = size - zeros;

        var model = new SignNull(signs, options.ContinuityCorrection ?? true);
        return new(Significance.Of(model, options.ExtremesOf(positives, model.Normal.Mean), options, token))
        {
            Statistic = positives,
            Z = model.Normal.Z(positives),
            ProbabilityOfSuperiority = signs > 0 ? positives / signs : null,
            Zeros = zeros,
            Size = size,
            Omitted = omitted,
            Alternative = options.Alternative,
        };
    }
}
