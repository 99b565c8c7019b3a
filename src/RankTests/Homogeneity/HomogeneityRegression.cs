using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Regression by the slopes that make the residuals of blocks most alike, with a test of the model and a region.</summary>
/// <remarks>
/// The errors must be independent and identically distributed; nothing else is assumed of them. The statistic is a step function of the
/// slopes. With one slope, the estimate is the midpoint of the stretch on which it is least; if there are several such stretches,
/// that of the middle one. A search returns the first point at which it met its least value.
/// </remarks>
public static partial class HomogeneityRegression
{
    /// <summary>Fits with blocks of replicated design points, or of neighbouring ones.</summary>
    /// <param name="y">One response, or a column for each, such as <c>[height, weight]</c>.</param>
    /// <param name="x">The regressors, without a constant column.</param>
    /// <param name="options">The settings; null for a 95% region from 9,999 permutations.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The fit.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a regressor is constant or collinear, there is one block, every block has one row,
    /// a setting is invalid, or a search or p-value was asked for past its limit.
    /// </exception>
    public static HomogeneityFit Fit(
        Columns y,
        Columns x,
        HomogeneityRegressionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        int[] rows = CompleteRows.OfTables(options.NaNPolicy, finite: true, (y, nameof(y)), (x, nameof(x)));
        double[][] regressors = Regressors(x, rows);
        int[]? replicates = options.BlockSize is null ? Paving.Replicates(regressors, cancellationToken) : null;
        int[] labels = replicates is not null && 2 * (replicates.Max() + 1) <= rows.Length
            ? replicates
            : Paving.Boxes(regressors, options.BlockSize ?? Math.Clamp(rows.Length / 2, 1, 5), cancellationToken);
        var model = new BlockModel(y.Rows(rows), regressors, new(labels, nameof(x)), options, cancellationToken);
        return new(model, y.Values[0].Length - rows.Length, options, cancellationToken);
    }

    /// <summary>Fits one response held in a list or sequence.</summary>
    /// <inheritdoc cref="Fit(Columns, Columns, HomogeneityRegressionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    [NumberOverloads(nameof(y), Tables = [nameof(x)])]
    public static HomogeneityFit Fit(
        IEnumerable<double> y,
        Columns x,
        HomogeneityRegressionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(y, cancellationToken).ToArray(), x, options, cancellationToken);

    /// <summary>Fits with the caller's blocks.</summary>
    /// <param name="y">One response, or a column for each, such as <c>[height, weight]</c>.</param>
    /// <param name="x">The regressors, without a constant column.</param>
    /// <param name="labels">The block of each row. The slopes are well determined only if the blocks differ in their regressors.</param>
    /// <param name="options">The settings; null for a 95% region from 9,999 permutations.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Fit(Columns, Columns, HomogeneityRegressionOptions, CancellationToken)"/>
    public static HomogeneityFit FitInBlocks<TLabel>(
        Columns y,
        Columns x,
        IEnumerable<TLabel> labels,
        HomogeneityRegressionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        if (options.BlockSize is not null)
        {
            throw new ArgumentException("The labels fix the blocks, so BlockSize must be null.", nameof(options));
        }

        ReadOnlySpan<TLabel> given = Sequences.AsSpan(labels, cancellationToken);
        int[] rows = CompleteRows.OfTables(options.NaNPolicy, finite: true, (y, nameof(y)), (x, nameof(x)));
        (rows, Partition blocks) = Partition.OfLabels(given, rows, y.Values[0].Length, options.NaNPolicy, cancellationToken);
        var model = new BlockModel(y.Rows(rows), Regressors(x, rows), blocks, options, cancellationToken);
        return new(model, given.Length - rows.Length, options, cancellationToken);
    }

    /// <summary>Fits one response held in a list or sequence, with the caller's blocks.</summary>
    /// <inheritdoc cref="FitInBlocks{TLabel}(Columns, Columns, IEnumerable{TLabel}, HomogeneityRegressionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    [NumberOverloads(nameof(y), Tables = [nameof(x)])]
    public static HomogeneityFit FitInBlocks<TLabel>(
        IEnumerable<double> y,
        Columns x,
        IEnumerable<TLabel> labels,
        HomogeneityRegressionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        FitInBlocks(Sequences.AsSpan(y, cancellationToken).ToArray(), x, labels, options, cancellationToken);

    private static double[][] Regressors(Columns x, int[] rows)
    {
        double[][] regressors = x.Rows(rows);
        int constant = Array.FindIndex(regressors, column => column.Min() == column.Max());
        return constant < 0
            ? regressors
            : throw DataFault.Of($"Column {x.Title(constant)} of x is constant, so it has no slope. Leave it out.", nameof(x));
    }
}
