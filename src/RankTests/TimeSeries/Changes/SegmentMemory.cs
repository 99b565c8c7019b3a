namespace RankTests;

/// <summary>Tells the memory of a series from its changes.</summary>
internal static class SegmentMemory
{
    // The search for a change lowers the residuals' correlation about as much as so many fitted parameters would.
    private const double ParametersOfChange = 3;

    private const int ShortestFitted = 15;

    /// <summary>The memory of the ranks within the segments that begin at some cells.</summary>
    /// <remarks>A short segment joins its neighbour, since in sparse data one burst may be all that shows the memory.</remarks>
    public static Persistence Of(Timeline series, int[] changes, CancellationToken token)
    {
        int[] ends = [.. changes, series.Cells];
        changes = [.. changes.Where((cell, i) => cell >= ShortestFitted && ends[i + 1] - cell >= ShortestFitted)];
        var scores = new double[series.Size];
        foreach ((int first, int end) in changes.Prepend(0).Zip(changes.Append(series.Cells)))
        {
            Range segment = series.Start(first)..series.Start(end);
            Persistence.WriteScores(series.Values[segment], scores.AsSpan(segment), token);
        }

        return Persistence.Of(scores, series.CellSizes, 1 + (ParametersOfChange * changes.Length), token);
    }

    /// <summary>Whether some changes describe a series better than memory alone does, by Schwarz's criterion.</summary>
    /// <remarks>Enough steps can follow a slow wander, and leave no memory to be seen.</remarks>
    public static bool BeatsWandering(Timeline series, int[] changes, CancellationToken token)
    {
        var scores = new double[series.Size];
        Persistence.WriteScores(series.Values, scores, token);
        double[] means = new double[series.Cells];
        for (int cell = 0; cell < means.Length; cell++)
        {
            means[cell] = Vectors.Sum(scores.AsSpan(series.Start(cell)..series.Start(cell + 1))) / series.CellSizes[cell];
        }

        double without = Autoregression.Of(means, token).Criterion;
        int[] ends = [0, .. changes, series.Cells];
        foreach ((int first, int end) in ends.Zip(ends.Skip(1)))
        {
            double level = Vectors.Sum(means.AsSpan(first..end)) / (end - first);
            foreach (ref double mean in means.AsSpan(first..end))
            {
                mean -= level;
            }
        }

        return Autoregression.Of(means, token).Criterion + (2 * changes.Length * Math.Log(series.Cells)) < without;
    }
}
