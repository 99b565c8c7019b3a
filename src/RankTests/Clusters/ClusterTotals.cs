namespace RankTests;

/// <summary>What the values of one sample add up to in one cluster.</summary>
/// <param name="Size">How many they are; 0 if the cluster is not in that sample.</param>
/// <param name="Weight">Their weight.</param>
/// <param name="Sum">The weighted sum of their scores.</param>
/// <param name="Squares">The plain sum of the squares of those.</param>
internal readonly record struct ClusterTotals(int Size, double Weight, double Sum, double Squares)
{
    /// <summary>The totals of each cluster, from the score of each value.</summary>
    public static ClusterTotals[] Of(ClusteredSample sample, ReadOnlySpan<double> scores, int[] sizes, ClusteredTestOptions options)
    {
        var sums = new double[sizes.Length];
        var squares = new double[sizes.Length];
        for (int i = 0; i < scores.Length; i++)
        {
            sums[sample.Clusters[i]] += scores[i];
            squares[sample.Clusters[i]] += scores[i] * scores[i];
        }

        double Weight(int size) => options.Weighting == ClusterWeighting.Units ? Math.Sign(size) : size;
        return [.. sizes.Select((size, c) => new ClusterTotals(size, Weight(size), sums[c] * options.WeightIn(size), squares[c]))];
    }

    /// <summary>The plain sum of the scores.</summary>
    public double PlainSum => Size > 0 ? Sum * Size / Weight : 0;

    /// <summary>The variance of the sum, in units of that of one score, if any two of them have this correlation.</summary>
    public double Variance(double correlation) => Size > 0 ? Weight * Weight * (correlation + ((1 - correlation) / Size)) : 0;

    /// <summary>
    /// That correlation, from 0 to 1, for scores about 0. Each cluster counts by its size, so that a huge one does not decide alone.
    /// </summary>
    public static double Correlation(IEnumerable<ClusterTotals> clusters)
    {
        double products = 0;
        double squares = 0;
        foreach (ClusterTotals cluster in clusters.Where(cluster => cluster.Size > 1))
        {
            products += ((cluster.PlainSum * cluster.PlainSum) - cluster.Squares) / (cluster.Size - 1);
            squares += cluster.Squares;
        }

        return squares > 0 ? Math.Clamp(products / squares, 0, 1) : 0;
    }

    /// <summary>By size and then by sum, an order that owes nothing to the rows.</summary>
    public static ClusterTotals[] Sorted(ClusterTotals[] clusters, CancellationToken token)
    {
        double[] sizes = Array.ConvertAll(clusters, cluster => (double)cluster.Size);
        int[] order = RowOrder.Of([sizes, Array.ConvertAll(clusters, cluster => cluster.Sum)], token);
        return Array.ConvertAll(order, index => clusters[index]);
    }
}
