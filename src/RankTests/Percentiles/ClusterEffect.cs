namespace RankTests;

/// <summary>What clusters do to the counts of two samples below a quantile (Korn and Graubard, 1998).</summary>
/// <param name="OfX">How many values of x are worth one independent value; at least 1.</param>
/// <param name="OfY">The same of y.</param>
/// <param name="Correlation">That of the two counts, through clusters that are in both samples.</param>
/// <param name="Freedom">The degrees of freedom with which those are known.</param>
internal readonly record struct ClusterEffect(double OfX, double OfY, double Correlation, double Freedom)
{
    public static ClusterEffect None => new(1, 1, 0, double.PositiveInfinity);

    /// <summary>From the totals, by cluster, of whether each value is below its sample's quantile.</summary>
    public static ClusterEffect Of(
        ClusteredSample x,
        double quantileX,
        ClusteredSample y,
        double quantileY,
        int clusters,
        CancellationToken token)
    {
        Totals ofX = Totals.Of(x, quantileX, clusters);
        token.ThrowIfCancellationRequested();
        Totals ofY = Totals.Of(y, quantileY, clusters);
        double squares = Vectors.Dot(ofX.Excesses, ofX.Excesses) * Vectors.Dot(ofY.Excesses, ofY.Excesses);
        double correlation = squares > 0 ? Vectors.Dot(ofX.Excesses, ofY.Excesses) / Math.Sqrt(squares) : 0;

        // A sample whose large clusters happen to miss the tail seems worth too much, which the correlation in both together shows.
        double within = ofX.Squares + ofY.Squares > 0 ? Math.Clamp((ofX.Products + ofY.Products) / (ofX.Squares + ofY.Squares), 0, 1) : 0;
        double effectX = Math.Max(ofX.Effect, 1 + (within * (ofX.Typical - 1)));
        double effectY = Math.Max(ofY.Effect, 1 + (within * (ofY.Typical - 1)));

        // Satterthwaite's rule, for the part of each variance that clusters add. Unequal clusters count as fewer.
        static double Doubt(double effect, double size, double typical) =>
            Math.Pow((effect - 1) / size, 2) / Math.Max(1, (size / typical) - 1);
        double variance = (effectX / x.Values.Length) + (effectY / y.Values.Length);
        double doubt = Doubt(effectX, x.Values.Length, ofX.Typical) + Doubt(effectY, y.Values.Length, ofY.Typical);
        double freedom = variance * variance / doubt;
        return new(effectX, effectY, Math.Clamp(correlation, -0.95, 0.95), correlation == 0 ? freedom : Math.Min(freedom, clusters - 1));
    }

    public double Quantile(double tail) => double.IsFinite(Freedom) ? Quantiles.Student(tail, Freedom) : Quantiles.Normal(tail);

    public Chance Tail(double score) => double.IsFinite(Freedom) ? Tails.Student(score, Freedom) : Tails.Normal(score);

    // Typical is the size of the cluster of a random value. Products over Squares estimates the correlation within clusters.
    private readonly record struct Totals(double[] Excesses, double Effect, double Typical, double Products, double Squares)
    {
        public static Totals Of(ClusteredSample sample, double quantile, int clusters)
        {
            double Below(double value) => value < quantile ? 1 : value == quantile ? 0.5 : 0;
            double mean = sample.Values.Average(Below);
            var excesses = new double[clusters];
            var squares = new double[clusters];
            foreach ((int i, double value) in sample.Values.Index())
            {
                double excess = Below(value) - mean;
                excesses[sample.Clusters[i]] += excess;
                squares[sample.Clusters[i]] += excess * excess;
            }

            // If no value differs, those of a cluster may all move together.
            double size = sample.Values.Length;
            int[] sizes = sample.Sizes(clusters);
            double typical = sizes.Sum(count => (double)count * count) / size;
            double together = excesses.Zip(sizes, (excess, count) => excess * excess / (1 - (count / size))).Sum() * (size - 1) / size;
            int[] several = [.. Enumerable.Range(0, clusters).Where(cluster => sizes[cluster] > 1)];
            return new(
                excesses,
                squares.Sum() > 0 ? Math.Clamp(together / squares.Sum(), 1, typical) : typical,
                typical,
                several.Sum(cluster => ((excesses[cluster] * excesses[cluster]) - squares[cluster]) / (sizes[cluster] - 1)),
                several.Sum(cluster => squares[cluster]));
        }
    }
}
