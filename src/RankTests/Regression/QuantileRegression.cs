using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>
/// Koenker and Bassett's regression quantiles: the β that minimises Σ ρ(y − x′β), where ρ(u) is τu above 0 and (τ − 1)u below.
/// </summary>
/// <remarks>
/// The intercept is added for the caller. Where several β are equally good, one of them is returned, whatever the order of the rows.
/// Every answer is proven optimal, by its rank scores, before it is returned.
/// Example: Engel's 235 households give the median line food = 81.48 + 0.5602 income (Koenker and Bassett, 1982).
/// </remarks>
public static partial class QuantileRegression
{
    /// <summary>Fits one quantile, without following the whole process.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="x">The regressors; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="tau">The quantile, strictly between 0 and 1.</param>
    /// <param name="options">The settings; null for a fit without intervals.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The coefficients and, if asked for, their intervals from inverting the rank-score test.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are fewer rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(x)])]
    public static QuantileRegressionResult Fit(
        ReadOnlySpan<double> y,
        Columns x,
        double tau,
        QuantileRegressionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckShare(tau, nameof(tau), nameof(tau));
        var model = LinearModel.Of(y, x, options.NaNPolicy, nameof(x), cancellationToken);
        var solver = new QuantileSolver(new(model), cancellationToken);
        (Plane plane, double[]? start) = solver.Fit(tau);

        var checkpoint = new Checkpoint(options.Progress, cancellationToken);
        var result = new QuantileRegressionResult
        {
            Tau = tau,
            Coefficients = model.InGivenColumns(plane.Given(), 0),
            Intervals = options.Confidence is double level ? Intervals(model, solver, start, tau, level, checkpoint) : [],
            Size = model.Rows,
            Omitted = model.Given - model.Rows,
        };
        options.Progress?.Report(1);
        return result;
    }

    /// <summary>Fits one quantile of responses held in a list or sequence.</summary>
    /// <inheritdoc cref="Fit(ReadOnlySpan{double}, Columns, double, QuantileRegressionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static QuantileRegressionResult Fit(
        IEnumerable<double> y,
        Columns x,
        double tau,
        QuantileRegressionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(y, cancellationToken), x, tau, options, cancellationToken);

    /// <summary>Fits every quantile at once, with each row's rank-score function.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="x">The regressors; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="options">The settings, or null. A confidence level has no effect here.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The process.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are fewer rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(x)])]
    public static QuantileProcess FitProcess(
        ReadOnlySpan<double> y,
        Columns x,
        QuantileRegressionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        var problem = new QuantileProblem(LinearModel.Of(y, x, options.NaNPolicy, nameof(x), cancellationToken));
        var process = new QuantileProcess(PathSolver.Solve(problem, options.Progress, cancellationToken));
        options.Progress?.Report(1);
        return process;
    }

    /// <summary>Fits every quantile of responses held in a list or sequence.</summary>
    /// <inheritdoc cref="FitProcess(ReadOnlySpan{double}, Columns, QuantileRegressionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static QuantileProcess FitProcess(
        IEnumerable<double> y,
        Columns x,
        QuantileRegressionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        FitProcess(Sequences.AsSpan(y, cancellationToken), x, options, cancellationToken);

    // The test of βⱼ = b has the statistic x̃ⱼ′a / √(τ(1 − τ) x̃ⱼ′x̃ⱼ), where x̃ⱼ is what the other columns leave of column j,
    // and it falls as b rises. By duality it passes ±z at the βⱼ of the programme whose constraint on that column is moved by so much.
    // If no scores can meet that constraint, the test never rejects on that side.
    private static ConfidenceInterval[] Intervals(
        LinearModel model,
        QuantileSolver solver,
        double[]? start,
        double tau,
        double level,
        Checkpoint checkpoint)
    {
        double critical = -Normal.InvCDF(0, 1, (1 - level) / 2) * Math.Sqrt(tau * (1 - tau));
        var intervals = new ConfidenceInterval[model.Width];
        for (int j = 0; j < intervals.Length; j++)
        {
            intervals[j] = new()
            {
                Lower = solver.Moved(tau, j, critical, start)?.Given()[j],
                Upper = solver.Moved(tau, j, -critical, start)?.Given()[j],
                Level = level,
            };
            checkpoint.Reach(j + 1, intervals.Length);
        }

        return model.InGivenColumns(intervals, new() { Level = level });
    }
}
