namespace RankTests;

/// <summary>Two samples ranked together, and added up by cluster.</summary>
internal sealed class ClusteredRanks
{
    // Two tests that must both reject would reject too seldom, so the one that only guards is given some slack.
    private const double NullShare = 0.8;

    private readonly ClusteredMean meanOfX;
    private readonly ClusteredMean meanOfY;
    private readonly double weightX;
    private readonly double weightY;

    public ClusteredRanks(ClusteredSample x, ClusteredSample y, int clusters, ClusteredTestOptions options, CancellationToken token)
    {
        int m = x.Values.Length;
        int[] sizesX = x.Sizes(clusters);
        int[] sizesY = y.Sizes(clusters);
        double InX(int position) => position < m ? options.WeightIn(sizesX[x.Clusters[position]]) : 0;
        double InY(int position) => position < m ? 0 : options.WeightIn(sizesY[y.Clusters[position - m]]);
        using var ranked = RankedSample.ByPosition(x.Values, y.Values, token);
        double[] amongX = WeightedRanks.Centred(ranked, InX, token);
        double[] amongY = WeightedRanks.Centred(ranked, InY, token);
        double[] ranks = [.. amongX];
        Vectors.AddScaled(amongY, 1, ranks);
        OfX = ClusterTotals.Of(x, ranks.AsSpan(0, m), sizesX, options);
        OfY = ClusterTotals.Of(y, ranks.AsSpan(m), sizesY, options);
        weightX = OfX.Sum(cluster => cluster.Weight);
        weightY = OfY.Sum(cluster => cluster.Weight);
        token.ThrowIfCancellationRequested();
        meanOfX = new(OfX);
        meanOfY = new(OfY);
        DesignVariance = meanOfX.Errors.Zip(meanOfY.Errors, (a, b) => (a - b) * (a - b)).Sum() * clusters / (clusters - 1);

        // A value's placement is the share of the other sample below it.
        static double[] Placed(double[] centred, double weight) => Array.ConvertAll(centred, rank => 0.5 + (rank / (2 * weight)));
        token.ThrowIfCancellationRequested();
        PlacementOfX = new(ClusterTotals.Of(x, Placed(amongY[..m], weightY), sizesX, options));
        token.ThrowIfCancellationRequested();
        PlacementOfY = new(ClusterTotals.Of(y, Placed(amongX[m..], weightX), sizesY, options));
    }

    /// <summary>The totals of the centred ranks of x, with an empty one for each cluster that is only in y.</summary>
    public ClusterTotals[] OfX { get; }

    public ClusterTotals[] OfY { get; }

    public ClusteredMean PlacementOfX { get; }

    public ClusteredMean PlacementOfY { get; }

    public int Shared => OfX.Zip(OfY).Count(cluster => cluster.First.Size > 0 && cluster.Second.Size > 0);

    /// <summary>The mean rank of x less that of y.</summary>
    public double Difference => meanOfX.Value - meanOfY.Value;

    /// <summary>Its variance from the spread between clusters alone (Lumley and Scott, 2013).</summary>
    public double DesignVariance { get; }

    /// <summary>Whether one sample's clusters are larger than random assignment would make them once in a hundred times.</summary>
    public bool SizesDiffer(CancellationToken token)
    {
        FrequencyTable Sizes(ClusterTotals[] clusters) =>
            FrequencyTable.Of(clusters.Where(cluster => cluster.Size > 0).CountBy(cluster => cluster.Size), token);
        var pooled = new PooledTable([Sizes(OfX), Sizes(OfY)], "y", token);
        double deviation = Math.Sqrt(pooled.RankVariance * pooled.Sizes[0] * pooled.Sizes[1] / pooled.Size);
        return Math.Abs(pooled.Deviations[0]) > Quantiles.Normal(0.005) * deviation;
    }

    /// <summary>
    /// For clusters that cannot be permuted: Welch's test between them, but never much surer than the null variance allows.
    /// </summary>
    public Chance Guarded(ClusteredTestOptions options)
    {
        (double kept, double freedom) = meanOfX.Against(meanOfY);
        double variance = kept * (meanOfX.Variance + meanOfY.Variance);
        Chance between = variance > 0 ? Student(variance, freedom, options) : Chance.Impossible;
        Chance ofNull = Student(NullShare * NullVariance(), 1e9, options);
        return between.Log > ofNull.Log ? between : ofNull;
    }

    /// <summary>The p-value of the difference with some variance. With none, it is that of a single arrangement.</summary>
    public Chance Student(double variance, double freedom, ClusteredTestOptions options)
    {
        int shared = Shared;
        double t = variance > 0 ? Difference / Math.Sqrt(variance) : Math.Sign(Difference) * StudentApproximation.Unbounded;
        int onlyInX = OfX.Count(cluster => cluster.Size > 0) - shared;
        double logArrangements = (shared * Math.Log(2)) + Logarithms.OfBinomial(OfX.Length - shared, onlyInX);
        return t == 0 && variance == 0 ? Chance.Certain : StudentApproximation.PValue(options.ExtremesOf(t, 0), freedom, logArrangements);
    }

    // The variance if both samples have one distribution, with one correlation within a cluster's part of a sample and another between
    // its two parts. It does not vanish when a sample happens to lack the rare values.
    private double NullVariance()
    {
        ClusterTotals[] parts = [.. OfX, .. OfY];
        double ofOne = parts.Sum(part => part.Squares) / parts.Sum(part => (double)part.Size);
        double within = ClusterTotals.Correlation(parts);
        (ClusterTotals X, ClusterTotals Y)[] both = [.. OfX.Zip(OfY).Where(cluster => cluster.First.Size > 0 && cluster.Second.Size > 0)];
        double Least(ClusterTotals a, ClusterTotals b) => Math.Min(a.Size, b.Size);
        double products = both.Sum(pair => Least(pair.X, pair.Y) * (pair.X.Sum / pair.X.Weight) * (pair.Y.Sum / pair.Y.Weight));
        double squares = ofOne * both.Sum(pair => Least(pair.X, pair.Y));
        double between = squares > 0 ? Math.Clamp(products / squares, 0, 1) : 0;

        // Parts of one value tell nothing of the first correlation, which is at least the second.
        within = parts.Any(part => part.Size > 1) ? within : between;
        double OfMean(ClusterTotals[] sample, double weight) => sample.Sum(part => part.Variance(within)) / (weight * weight);
        double together = Math.Min(between, within) * both.Sum(pair => pair.X.Weight * pair.Y.Weight) / (weightX * weightY);
        return ofOne * (OfMean(OfX, weightX) + OfMean(OfY, weightY) - (2 * together));
    }
}
