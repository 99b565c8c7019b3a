using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The score function that makes a rank test most powerful for some errors: φ(t) = −f′/f at F⁻¹(t).</summary>
/// <remarks>
/// Pass it as <see cref="RegressionTestOptions.ScoreFunction"/>. The test keeps its level whatever the errors really are.
/// Example: logistic errors give Wilcoxon's scores, normal ones normal scores, and Laplace's the sign (Gutenbrunner et al., 2.13).
/// </remarks>
public static class OptimalScores
{
    // φ is tabulated at even steps of the logit of t, which gives about five digits.
    private const double Reach = 18;
    private const int Steps = 2400;

    /// <summary>The scores for one of MathNet's distributions. Its location and scale do not affect a test.</summary>
    /// <param name="errors">The distribution.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A function on (0, 1), which is thread-safe.</returns>
    /// <exception cref="ArgumentException">
    /// The distribution has no density, or one that does not fall smoothly to 0 at its ends.
    /// </exception>
    public static Func<double, double> For(IContinuousDistribution errors, CancellationToken cancellationToken = default) =>
        Of(ErrorLaw.Of(errors, cancellationToken), nameof(errors), cancellationToken);

    /// <summary>The scores for a density of the caller's.</summary>
    /// <param name="density">A continuous function that integrates to 1. It may have kinks.</param>
    /// <param name="lower">Where the density begins, which may be −∞.</param>
    /// <param name="upper">Where it ends, which may be +∞. Without finite limits, its mass must not be a narrow peak far from 0.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A function on (0, 1), which is thread-safe.</returns>
    /// <exception cref="ArgumentException">
    /// The limits are not in order, or the density is negative, does not integrate to 1 or does not fall smoothly to 0 at its ends.
    /// </exception>
    public static Func<double, double> For(
        Func<double, double> density,
        double lower,
        double upper,
        CancellationToken cancellationToken = default) =>
        Of(ErrorLaw.Of(density, lower, upper, cancellationToken), nameof(density), cancellationToken);

    // The integral of φ is −f(F⁻¹(t)), so its mean over a step needs no derivative.
    private static Func<double, double> Of(ErrorLaw law, string parameter, CancellationToken token)
    {
        double[] shares = [.. Enumerable.Range(0, Steps + 1).Select(step => 1 / (1 + Math.Exp(Reach - (2 * Reach * step / Steps))))];
        double[] heights = Array.ConvertAll(shares, share =>
        {
            token.ThrowIfCancellationRequested();
            return law.Density(law.Quantile(share));
        });
        double[] means = [.. Enumerable.Range(0, Steps).Select(k => (heights[k] - heights[k + 1]) / (shares[k + 1] - shares[k]))];

        // Fisher's information is ∫ φ². At an edge or a jump it is infinite, and most of the sum then lies in one step.
        double[] parts = [.. means.Select((mean, k) => mean * mean * (shares[k + 1] - shares[k]))];
        double ends = ((heights[0] * heights[0]) + (heights[^1] * heights[^1])) / shares[0];
        if (!(ends + parts.Max() < 0.03 * parts.Sum()))
        {
            throw new ArgumentException($"{parameter} has no optimal scores, since its density jumps or ends too steeply.", parameter);
        }

        return t =>
        {
            double place = Math.Clamp(((Math.Log(t / (1 - t)) + Reach) * Steps / (2 * Reach)) - 0.5, 0, Steps - 1);
            int below = Math.Min((int)place, Steps - 2);
            return double.Lerp(means[below], means[below + 1], place - below);
        };
    }
}
