using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The least size at which <see cref="Power"/> reaches a target, up to 10⁹.</summary>
/// <remarks>
/// Power rises in a sawtooth, so a slightly larger size can have slightly less. Past a million, the size is the least only to within
/// a few of its teeth.
/// </remarks>
public static partial class SampleSize
{
    /// <summary>The number of non-zero differences that the exact sign test needs.</summary>
    /// <param name="probability">The chance that one of them is positive, from 0 to 1.</param>
    /// <param name="options">The settings; null for a power of 0.8 in a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The size and its power.</returns>
    /// <exception cref="ArgumentException">
    /// An argument or setting is out of its range, or the effect is too small or lies against the alternative.
    /// </exception>
    public static SampleSizeResult Sign(
        double probability,
        SampleSizeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        PowerCurves.CheckProbability(probability);

        // One tooth of the binomial's sawtooth is as high as the rise over about 1.5 √n sizes.
        Func<long, double> curve = PowerCurves.Sign(probability, options.Rejection, cancellationToken);
        return Least(
            curve,
            PowerCurves.LargestSize,
            n => n < 2000 ? n : n < 1_000_000 ? (4 * (long)Math.Sqrt(n)) + 10 : 10,
            options,
            nameof(probability));
    }

    /// <summary>The size by formula 3.42 of Henderson (2020), which is often too small: see <see cref="Power.SignApproximate"/>.</summary>
    /// <inheritdoc cref="Sign"/>
    public static SampleSizeResult SignApproximate(
        double probability,
        SampleSizeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        options = Settings.Checked(options);
        PowerCurves.CheckProbability(probability);
        return Least(
            PowerCurves.SignApproximate(probability, options.Rejection),
            PowerCurves.LargestSize,
            _ => 0,
            options,
            nameof(probability));
    }

    /// <summary>The number of differences that the signed-rank test needs.</summary>
    /// <param name="shift">Their median.</param>
    /// <param name="errors">Their spread and symmetric shape, such as <c>new Normal(0, 15)</c>. Its location does not matter.</param>
    /// <param name="options">The settings; null for a power of 0.8 in a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Sign"/>
    public static SampleSizeResult SignedRank(
        double shift,
        IContinuousDistribution errors,
        SampleSizeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        PowerCurves.CheckShift(shift);
        var curve = PowerCurves.SignedRank(ErrorLaw.Of(errors, cancellationToken), shift, options.Rejection, cancellationToken);
        return Least(curve, PowerCurves.LargestSize, _ => 4, options, nameof(shift));
    }

    /// <summary>The sizes that the rank-sum test needs, in the ratio of <see cref="SampleSizeOptions.Allocation"/>.</summary>
    /// <param name="shift">How far the first sample's distribution lies above the second's.</param>
    /// <param name="errors">The shape and spread of both, such as <c>new Normal(0, 15)</c>. Its location does not matter.</param>
    /// <param name="options">The settings; null for equal samples and a power of 0.8 in a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Sign"/>
    public static SampleSizeResult RankSum(
        double shift,
        IContinuousDistribution errors,
        SampleSizeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        PowerCurves.CheckShift(shift);
        var curve = PowerCurves.RankSum(ErrorLaw.Of(errors, cancellationToken), shift, options.Rejection, cancellationToken);
        return LeastOfTwo(curve, options, nameof(shift));
    }

    /// <summary>The sizes that the rank-sum test needs on a scale of a few points, such as ratings, or failed and not failed.</summary>
    /// <param name="sharesX">The share of the first sample at each point, from the lowest up. Counts from a pilot serve too.</param>
    /// <param name="sharesY">The same of the second, for the same points.</param>
    /// <param name="options">The settings; null for equal samples and a power of 0.8 in a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Sign"/>
    [NumberOverloads(nameof(sharesX), nameof(sharesY))]
    public static SampleSizeResult Ordinal(
        IEnumerable<double> sharesX,
        IEnumerable<double> sharesY,
        SampleSizeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        options = Settings.Checked(options);
        return LeastOfTwo(new OrdinalPower(sharesX, sharesY, options.Rejection, cancellationToken).At, options, nameof(sharesX));
    }

    /// <summary>
    /// The sizes with which <see cref="RankTests.Equivalence"/> shows two samples of one distribution to be within a margin.
    /// </summary>
    /// <param name="margin">The margin: relative, or absolute in the unit of the distribution.</param>
    /// <param name="values">The distribution of both, such as <c>new LogNormal(4, 0.5)</c>. For a relative margin it is positive.</param>
    /// <param name="options">
    /// The settings; null for equal samples and a power of 0.8 at 0.05. A one-sided alternative plans for non-inferiority.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Sign"/>
    public static SampleSizeResult Equivalence(
        Margin margin,
        IContinuousDistribution values,
        SampleSizeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ArgumentNullException.ThrowIfNull(margin);
        if (margin.Checked(nameof(margin)).Kind == MarginKind.Time)
        {
            throw new ArgumentException(
                "A distribution has no unit. Give the margin as a number in the unit of its values.",
                nameof(margin));
        }

        ErrorLaw law = margin.IsRelative
            ? ErrorLaw.OfLogarithms(values, nameof(values), cancellationToken)
            : ErrorLaw.Of(values, nameof(values), cancellationToken);
        double reach = margin.IsRelative ? Logarithms.OfOnePlus(margin.Amount) : margin.Amount;
        var aboveLower = PowerCurves.RankSum(law, reach, new(options.Alpha, Alternative.Greater), cancellationToken);
        var belowUpper = PowerCurves.RankSum(law, -reach, new(options.Alpha, Alternative.Less), cancellationToken);

        // The test allows for a smaller sample that seems the more spread, as it does by chance half the time. That costs about this
        // share of the data. With any power worth having, the tests at the two margins hardly ever fail together.
        double Both(long m, long n)
        {
            double cost = 1 + (0.36 * Math.Abs(m - n) / (m + n) / Math.Sqrt(Math.Min(m, n))) + (1.0 / Math.Min(m, n));
            long Worth(long size) => Math.Max(1, (long)Math.Round(size / cost));
            return (options.Alternative == Alternative.Less ? 1 : aboveLower(Worth(m), Worth(n)))
                + (options.Alternative == Alternative.Greater ? 1 : belowUpper(Worth(m), Worth(n))) - 1;
        }

        return LeastOfTwo(Both, options, nameof(margin));
    }

    // The search is over the smaller sample, and the larger is rounded up.
    private static SampleSizeResult LeastOfTwo(Func<long, long, double> curve, SampleSizeOptions options, string parameter)
    {
        double allocation = options.Allocation ?? 1;
        double factor = Math.Max(allocation, 1 / allocation);
        long Larger(long smaller) => (long)Math.Ceiling(smaller * factor * (1 - 1e-14));
        (long X, long Y) Sizes(long smaller) => allocation >= 1 ? (smaller, Larger(smaller)) : (Larger(smaller), smaller);
        SampleSizeResult least =
            Least(n => curve(Sizes(n).X, Sizes(n).Y), (long)(PowerCurves.LargestSize / factor), _ => 4, options, parameter);
        (long m, long n) = Sizes(least.Size);
        return least with { Size = m + n, SizeX = m, SizeY = n };
    }

    // Bisection finds a tooth that reaches the target, and the sizes just below it are then tried for an earlier one.
    private static SampleSizeResult Least(
        Func<long, double> power,
        long largest,
        Func<long, long> lookBack,
        SampleSizeOptions options,
        string parameter)
    {
        long size = Search.CountWhile(largest, index => power(index + 1) < options.Target, (0, 1)) + 1;
        if (size > largest)
        {
            throw new ArgumentException(
                $"No sample of up to 10^9 reaches that power: {parameter} is too near the null, or lies against the alternative.",
                parameter);
        }

        long earlier = Math.Max(1, size - lookBack(size));
        while (power(earlier) < options.Target)
        {
            earlier++;
        }

        return new() { Size = earlier, SizeX = earlier, Power = power(earlier) };
    }
}
