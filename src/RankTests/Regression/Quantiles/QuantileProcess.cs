namespace RankTests;

/// <summary>The regression quantiles β(τ) and the rank-score functions aᵢ(τ) for all τ from 0 to 1. Immutable and thread-safe.</summary>
/// <remarks>
/// β(τ) is a step function. aᵢ(τ) is continuous and piecewise linear: 1 while row i lies above the plane of β(τ), and 0 while below.
/// Rows are numbered from 0 in the order given, without those that were omitted or have the weight 0.
/// </remarks>
public sealed class QuantileProcess
{
    private readonly QuantilePath path;
    private readonly LinearModel model;
    private readonly int[] distinctRows;
    private readonly List<double> breakpoints;

    // For each solution, a segment of the path that has it.
    private readonly List<int> segments;

    internal QuantileProcess(QuantilePath path)
    {
        this.path = path;
        model = path.Problem.Model;
        distinctRows = model.InGivenOrder<int>(path.Problem.Source.Expand<int>([.. Enumerable.Range(0, path.Problem.Count)]));
        (breakpoints, segments) = path.Steps();
        Breakpoints = breakpoints.AsReadOnly();
    }

    /// <summary>0, each τ at which the coefficients change, and 1, in ascending order: one more than there are solutions.</summary>
    public IReadOnlyList<double> Breakpoints { get; }

    /// <summary>The number of rows that were fitted. With weights that are counts, it is their sum.</summary>
    public long Size => model.Size;

    /// <summary>The number of rows left out under <see cref="NaNPolicy.Omit"/>, counted in the same way.</summary>
    public long Omitted => model.Omitted;

    /// <summary>Each coefficient's name, which is null for a column without one; empty if no column has a name.</summary>
    public IReadOnlyList<string?> Names => model.Names;

    /// <summary>β(τ). At a breakpoint both neighbouring solutions are optimal, and this is the one on its left.</summary>
    /// <param name="tau">The quantile, from 0 to 1.</param>
    /// <returns>The intercept, then a slope for each column. A constant column of the caller's gets 0.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="tau"/> is not between 0 and 1.</exception>
    public double[] Coefficients(double tau)
    {
        int segment = segments[QuantilePath.Interval(breakpoints, Checked(tau))];
        return model.InGivenColumns(path.Problem.PlaneOf(path.Plane(segment)).Given(), 0);
    }

    /// <summary>aᵢ(τ).</summary>
    /// <param name="row">The row i.</param>
    /// <param name="tau">The quantile, from 0 to 1.</param>
    /// <returns>A value from 0 to 1.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row, or <paramref name="tau"/> is not between 0 and 1.</exception>
    public double RankScore(int row, double tau) => path.Score(Distinct(row), Checked(tau));

    /// <summary>The graph of aᵢ, ready to plot.</summary>
    /// <param name="row">The row i.</param>
    /// <returns>Points from (0, 1) to (1, 0), to be joined by straight lines.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row.</exception>
    public IReadOnlyList<RankScorePoint> RankScoreFunction(int row) => path.Corners(Distinct(row));

    /// <summary>Integrates the rank-score functions into scores, with this model as the null model of later tests.</summary>
    /// <param name="options">The score function and the tests' settings; null for Wilcoxon scores.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The scores.</returns>
    /// <exception cref="ArgumentException">A setting is invalid.</exception>
    public FittedRankScores FitScores(RegressionRankScoreOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        if (options.Weights is not null || options.WeightKind != default)
        {
            throw new ArgumentException("The weights are those that the process was fitted with. Leave them out here.", nameof(options));
        }

        LinearModel suited = options.Suit(model, cancellationToken);
        return suited == model
            ? new(path.Problem.Source, path, options, cancellationToken)
            : new(new(suited), null, options, cancellationToken);
    }

    private static double Checked(double tau) =>
        tau is >= 0 and <= 1 ? tau : throw new ArgumentOutOfRangeException(nameof(tau), tau, "tau must be between 0 and 1.");

    private int Distinct(int row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, distinctRows.Length);
        return distinctRows[row];
    }
}
