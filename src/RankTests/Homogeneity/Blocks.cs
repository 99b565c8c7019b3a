namespace RankTests;

/// <summary>Labels rows with blocks of like regressors, for <see cref="Homogeneity"/> and <see cref="HomogeneityRegression"/>.</summary>
/// <remarks>The labels run from 0 without gaps. They depend on the order within each column alone, and not on that of the rows.</remarks>
public static class Blocks
{
    /// <summary>Makes a block of the rows at each design point.</summary>
    /// <param name="x">The regressors.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>Each row's label.</returns>
    /// <exception cref="ArgumentException">There are no rows or columns, the lengths differ, or a value is NaN.</exception>
    public static int[] OfReplicates(Columns x, CancellationToken cancellationToken = default) =>
        Paving.Replicates(Checked(x), cancellationToken);

    /// <summary>Cuts the regressors' space into boxes of about equal counts, each time across the axis that spans the most ranks.</summary>
    /// <param name="x">The regressors.</param>
    /// <param name="blockSize">
    /// The number of rows to aim for, at least 1. A cut never parts equal values, so ties make blocks uneven.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>Each row's label.</returns>
    /// <exception cref="ArgumentException">
    /// There are no rows or columns, the lengths differ, a value is NaN, or the size is below 1.
    /// </exception>
    public static int[] Pave(Columns x, int blockSize, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(blockSize);
        return Paving.Boxes(Checked(x), blockSize, cancellationToken);
    }

    private static double[][] Checked(Columns x)
    {
        CompleteRows.OfTables(policy: null, finite: false, (x, nameof(x)));
        return x.Values;
    }
}
