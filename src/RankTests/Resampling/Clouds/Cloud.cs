namespace RankTests;

/// <summary>A vector for each observation, with a mean of 0: one side of a sum of products whose pairs are permuted.</summary>
/// <param name="counts">How many observations each point stands for.</param>
/// <param name="dimension">The length of a point.</param>
internal abstract class Cloud(double[] counts, int dimension)
{
    public double[] Counts => counts;

    public int Dimension => dimension;

    public double Total { get; } = Vectors.Sum(counts);

    /// <summary>The mean fourth power of a point's length, over the square of the mean square.</summary>
    public abstract double Kurtosis { get; }

    /// <summary>One point, which may have been written into the room. Any number of threads may ask.</summary>
    public abstract ReadOnlySpan<double> Point(int index, Span<double> room);

    /// <summary>The upper triangle of Σ x x′ over the observations, by rows.</summary>
    public abstract double[] Squares(CancellationToken token);

    /// <summary>Vectors v with Σ v v′ equal to such a matrix, the longest first, by Cholesky's method with pivots.</summary>
    public static double[][] Root(double[] triangle, int size) => PivotedRoot(triangle, size).Root;

    /// <summary>The same, with the pivot of each.</summary>
    public static (double[][] Root, int[] Pivots) PivotedRoot(double[] triangle, int size)
    {
        double Entry(int i, int j) => triangle[(Math.Min(i, j) * size) + Math.Max(i, j)];
        double[] left = [.. Enumerable.Range(0, size).Select(i => Entry(i, i))];
        double negligible = 1e-10 * left.Max();
        List<double[]> root = [];
        List<int> pivots = [];
        for (int pivot; root.Count < size && left[pivot = Array.IndexOf(left, left.Max())] > negligible;)
        {
            double[] column = [.. Enumerable.Range(0, size).Select(i => Entry(i, pivot))];
            root.ForEach(earlier => Vectors.AddScaled(earlier, -earlier[pivot], column));
            double deviation = Math.Sqrt(left[pivot]);
            for (int i = 0; i < size; i++)
            {
                column[i] /= deviation;
                left[i] -= column[i] * column[i];
            }

            root.Add(column);
            pivots.Add(pivot);
        }

        return ([.. root], [.. pivots]);
    }
}
