using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>
/// Koenker and Bassett's regression quantiles: the β that minimises Σ ρ(y − x′β), where ρ(u) is τu above 0 and (τ − 1)u below.
/// </summary>
/// <remarks>
/// The intercept is added for the caller, unless the options say not to.
/// Where several β are equally good, one of them is returned, whatever the order of the rows.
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
        return QuantileFits.Of(Model(y, x, [tau], options, cancellationToken), [tau], options, cancellationToken)[0];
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

    /// <summary>Fits several quantiles, for less than the sum of their costs.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="x">The regressors; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="taus">The quantiles, each strictly between 0 and 1.</param>
    /// <param name="options">The settings; null for fits without intervals.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A fit for each quantile, in the order given.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are fewer rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(x)])]
    public static IReadOnlyList<QuantileRegressionResult> FitQuantiles(
        ReadOnlySpan<double> y,
        Columns x,
        IEnumerable<double> taus,
        QuantileRegressionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        double[] given = Sequences.AsSpan(taus, cancellationToken).ToArray();
        Arguments.CheckNotEmpty(given.Length, nameof(taus));
        Array.ForEach(given, tau => Arguments.CheckShare(tau, "Each of taus", nameof(taus)));
        return QuantileFits.Of(Model(y, x, given, options, cancellationToken), given, options, cancellationToken);
    }

    /// <summary>Fits several quantiles of responses held in a list or sequence.</summary>
    /// <inheritdoc cref="FitQuantiles(ReadOnlySpan{double}, Columns, IEnumerable{double}, QuantileRegressionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static IReadOnlyList<QuantileRegressionResult> FitQuantiles(
        IEnumerable<double> y,
        Columns x,
        IEnumerable<double> taus,
        QuantileRegressionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        FitQuantiles(Sequences.AsSpan(y, cancellationToken), x, taus, options, cancellationToken);

    /// <summary>Fits every quantile at once, with each row's rank-score function.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="x">The regressors; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="options">The settings, or null. The settings of intervals have no effect here, and the intercept must stay.</param>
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
        if (options.NoIntercept)
        {
            throw new ArgumentException("Rank scores need an intercept. With NoIntercept, use FitQuantiles.", nameof(options));
        }

        var problem = new QuantileProblem(Model(y, x, [], options, cancellationToken));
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

    private static LinearModel Model(
        ReadOnlySpan<double> y,
        Columns x,
        double[] taus,
        QuantileRegressionOptions options,
        CancellationToken token)
    {
        ModelRows rows = ModelRows.Of(y, options.NaNPolicy, (x, nameof(x))).Weighted(options, y.Length);
        x = EmptyLevels.Drop(x, rows.Kept, nameof(x));
        if (options.NoIntercept)
        {
            Arguments.CheckNotEmpty(x.Values.Length, nameof(x));
            if (Array.Find(x.Terms, term => term?.Factor is not null)?.Factor is FactorVariable factor
                && !Array.Exists(x.Values, column => Array.TrueForAll(rows.Kept, row => column[row] == column[rows.Kept[0]])))
            {
                throw new ArgumentException(
                    $"{factor.Title} has no column for '{factor.Reference}', so it needs the intercept. Leave NoIntercept unset.",
                    nameof(options));
            }

            // Nearer to the ends, any plane that leaves few rows beyond it would pass the certificate.
            if (Array.Exists(taus, tau => Math.Min(tau, 1 - tau) < 1e-6))
            {
                throw new ArgumentException("With NoIntercept, tau must be at least 1e-6 from 0 and from 1.", nameof(options));
            }
        }

        return new(y, x, rows, nameof(x), token, throughOrigin: options.NoIntercept);
    }
}
