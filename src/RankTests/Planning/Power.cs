using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace RankTests;

/// <summary>
/// The chance that a test of location rejects, for continuous data. For ties, or any other test, use <see cref="SimulatedPower"/>.
/// </summary>
/// <remarks>
/// For the Wilcoxon tests it is the tail, beyond the test's critical value, of a beta law with the statistic's exact mean and variance.
/// For a sample of up to 20 values, or 100 at a tiny level, it is simulated, with a fixed seed and a standard error of at most 0.0025.
/// </remarks>
public static class Power
{
    /// <summary>The exact power of the exact sign test.</summary>
    /// <param name="size">The number of non-zero differences, from 1 to 10⁹.</param>
    /// <param name="probability">The chance that one of them is positive, from 0 to 1.</param>
    /// <param name="options">The settings; null for a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The power.</returns>
    /// <exception cref="ArgumentException">An argument or setting is out of its range.</exception>
    public static double Sign(long size, double probability, PowerOptions? options = null, CancellationToken cancellationToken = default)
    {
        PowerCurves.CheckSize(size, nameof(size));
        PowerCurves.CheckProbability(probability);
        return PowerCurves.Sign(probability, Settings.Checked(options).Rejection, cancellationToken)(size);
    }

    /// <summary>
    /// The normal approximation to it, formula 3.42 of Henderson (2020). It ignores that the test cannot use its whole level,
    /// so it can promise 0.80 where the test has 0.65.
    /// </summary>
    /// <inheritdoc cref="Sign"/>
    public static double SignApproximate(
        long size,
        double probability,
        PowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        PowerCurves.CheckSize(size, nameof(size));
        PowerCurves.CheckProbability(probability);
        return PowerCurves.SignApproximate(probability, Settings.Checked(options).Rejection)(size);
    }

    /// <summary>The power of the signed-rank test.</summary>
    /// <param name="size">The number of differences, from 1 to 10⁹.</param>
    /// <param name="shift">Their median.</param>
    /// <param name="errors">Their spread and symmetric shape, such as <c>new Normal(0, 15)</c>. Its location does not matter.</param>
    /// <param name="options">The settings; null for a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The power.</returns>
    /// <exception cref="ArgumentException">
    /// An argument or setting is out of its range, or the distribution does not suit the test.
    /// </exception>
    public static double SignedRank(
        long size,
        double shift,
        IContinuousDistribution errors,
        PowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Rejection rejection = Settings.Checked(options).Rejection;
        PowerCurves.CheckSize(size, nameof(size));
        PowerCurves.CheckShift(shift);
        return PowerCurves.SignedRank(ErrorLaw.Of(errors, cancellationToken), shift, rejection, cancellationToken)(size);
    }

    /// <summary>The power of the rank-sum test.</summary>
    /// <param name="sizeX">The size of the first sample, from 1 to 10⁹.</param>
    /// <param name="sizeY">The size of the second.</param>
    /// <param name="shift">How far the first sample's distribution lies above the second's.</param>
    /// <param name="errors">The shape and spread of both, such as <c>new Normal(0, 15)</c>. Its location does not matter.</param>
    /// <param name="options">The settings; null for a two-sided test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="SignedRank"/>
    public static double RankSum(
        long sizeX,
        long sizeY,
        double shift,
        IContinuousDistribution errors,
        PowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Rejection rejection = Settings.Checked(options).Rejection;
        PowerCurves.CheckSize(sizeX, nameof(sizeX));
        PowerCurves.CheckSize(sizeY, nameof(sizeY));
        PowerCurves.CheckShift(shift);
        return PowerCurves.RankSum(ErrorLaw.Of(errors, cancellationToken), shift, rejection, cancellationToken)(sizeX, sizeY);
    }

    /// <summary>The shift that gives a probability of superiority, for planning a rank-sum test on that scale.</summary>
    /// <param name="superiority">P(X &gt; Y), from 0.001 to 0.999.</param>
    /// <param name="errors">The shape and spread of both samples. With a small effect the size hardly depends on them.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>How far the first sample's distribution must lie above the second's.</returns>
    /// <exception cref="ArgumentException">The probability is out of its range, or the distribution has no density.</exception>
    public static double ShiftFor(double superiority, IContinuousDistribution errors, CancellationToken cancellationToken = default)
    {
        if (superiority is not (>= 0.001 and <= 0.999))
        {
            throw new ArgumentOutOfRangeException(nameof(superiority), superiority, "superiority must be from 0.001 to 0.999.");
        }

        // X − Y is symmetric, and beyond this reach its tail is below 0.001.
        var law = ErrorLaw.Of(errors, cancellationToken);
        double reach = law.Quantile(0.9996) - law.Quantile(0.0004);
        double Excess(double power) => law.Mean(e => law.Below(e + (double.Exp2(power) * reach))) - Math.Max(superiority, 1 - superiority);

        // With heavy tails the shift is a tiny part of the reach, so the search is for its logarithm.
        return superiority == 0.5 || Excess(-200) >= 0
            ? 0
            : Math.Sign(superiority - 0.5) * reach * double.Exp2(Brent.FindRoot(Excess, -200, 0, 1e-10, maxIterations: 500));
    }
}
