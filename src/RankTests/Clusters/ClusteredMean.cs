namespace RankTests;

/// <summary>A weighted mean of scores, with its variance between clusters.</summary>
internal sealed class ClusteredMean
{
    // A sample that has missed a cluster of rare values seems to be worth more than it is. These two, a share and a cap for each
    // cluster, were set by simulation to cover mostly-zero data from ten clusters on.
    private const double Caution = 0.6;
    private const double MostWorth = 5.5;

    public ClusteredMean(ClusterTotals[] clusters)
    {
        double weight = clusters.Sum(cluster => cluster.Weight);
        Value = clusters.Sum(cluster => cluster.Sum) / weight;

        // An excess that is only the rounding of the mean is none.
        double Excess(ClusterTotals cluster) =>
            cluster.Sum - (cluster.Weight * Value) is var excess && Math.Abs(excess) > 1e-12 * Math.Abs(cluster.Sum) ? excess : 0;
        Errors = Array.ConvertAll(clusters, cluster => Excess(cluster) / weight);

        // A cluster pulls the mean towards itself by its share of the weight, which hides that much of its error.
        Variance = clusters.Zip(Errors, (cluster, error) => error * error / (1 - (cluster.Weight / weight))).Sum();
        Clusters = weight * weight / clusters.Sum(cluster => cluster.Weight * cluster.Weight);

        double size = clusters.Sum(cluster => (double)cluster.Size);
        double squares = clusters.Sum(cluster => cluster.Size > 0 ? cluster.Squares * cluster.Weight / cluster.Size : 0);
        double ofOne = ((squares / weight) - (Value * Value)) * size / (size - 1);
        Independent = Variance > 0 ? Math.Min(size, Math.Clamp(Caution * ofOne / Variance, Clusters, MostWorth * Clusters)) : Clusters;
    }

    public double Value { get; }

    /// <summary>Each cluster's part in the error of the mean.</summary>
    public double[] Errors { get; }

    public double Variance { get; }

    /// <summary>The number of equal clusters that these are worth, which is above 1.</summary>
    public double Clusters { get; }

    /// <summary>The number of independent values that they are worth.</summary>
    public double Independent { get; }

    /// <summary>
    /// For this mean less another: the share of their variances that is kept once errors in common cancel, and Satterthwaite's freedom.
    /// </summary>
    public (double Kept, double Freedom) Against(ClusteredMean other)
    {
        double apart = Vectors.Dot(Errors, Errors) + Vectors.Dot(other.Errors, other.Errors);
        double shared = Errors.Zip(other.Errors, (a, b) => a != 0 && b != 0 ? (a * a) + (b * b) : 0).Sum();
        double own = Variance / (Variance + other.Variance);
        double freedom = 1 / ((own * own / (Clusters - 1)) + ((1 - own) * (1 - own) / (other.Clusters - 1)));

        // Clusters that are in both count once.
        double once = double.Lerp(freedom, Math.Min(freedom, Math.Max(Clusters, other.Clusters) - 1), shared / apart);
        return apart > 0 ? (Math.Max(0, 1 - (2 * Vectors.Dot(Errors, other.Errors) / apart)), Math.Max(1, once)) : (1, 1);
    }

    /// <summary>The interval of a share that is this mean, and that the other sample, if there is one, also has a part in.</summary>
    public ConfidenceInterval IntervalOfShare(ClusteredMean? other, ClusteredTestOptions options)
    {
        (double kept, double freedom) = other is null ? (1, Clusters - 1) : Against(other);

        // Without a second sample, the first is as if set against an endless one.
        double n = other?.Independent ?? 1e15;
        double pairs = Independent * n;
        double share = Math.Clamp(Value, 0, 1);
        double scale = kept * pairs * pairs;
        var placements = new Placements((share - 0.5) * pairs, Independent, n, scale * Variance, scale * (other?.Variance ?? 0));
        var bounds = new SuperiorityBounds(placements, Math.Min(Clusters, other?.Clusters ?? Clusters), Math.Max(1, freedom));
        return bounds.Interval(share * pairs, (1 - share) * pairs, options.Alternative, options.Level);
    }
}
