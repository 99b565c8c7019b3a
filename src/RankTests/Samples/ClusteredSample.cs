namespace RankTests;

/// <summary>Values with the number of each one's cluster, once the policy on missing values is applied.</summary>
internal sealed record ClusteredSample(double[] Values, int[] Clusters)
{
    /// <summary>Two samples, whose clusters are numbered together so that a label in both is one cluster.</summary>
    public static (ClusteredSample X, ClusteredSample Y, int Clusters) Of<TCluster>(
        SamplePair values,
        ReadOnlySpan<TCluster> clustersX,
        ReadOnlySpan<TCluster> clustersY,
        NaNPolicy policy,
        CancellationToken token)
    {
        List<TCluster> labels = [];
        var numbering = new Numbering<TCluster>(labels);
        ClusteredSample x = Read(values.X, "x", clustersX, nameof(clustersX), numbering, policy, token);
        ClusteredSample y = Read(values.Y, "y", clustersY, nameof(clustersY), numbering, policy, token);
        return (x, y, labels.Count);
    }

    public static (ClusteredSample Sample, int Clusters) Of<TCluster>(
        ReadOnlySpan<double> values,
        string parameter,
        ReadOnlySpan<TCluster> clusters,
        NaNPolicy policy,
        CancellationToken token)
    {
        List<TCluster> labels = [];
        ClusteredSample sample = Read(values, parameter, clusters, nameof(clusters), new(labels), policy, token);
        return (sample, labels.Count);
    }

    /// <summary>The number of values in each of so many clusters.</summary>
    public int[] Sizes(int clusters)
    {
        var sizes = new int[clusters];
        foreach (int cluster in Clusters)
        {
            sizes[cluster]++;
        }

        return sizes;
    }

    /// <summary>Refuses a sample from which the spread between clusters cannot be told.</summary>
    public void CheckSeveral(string parameter)
    {
        if (!Clusters.AsSpan().ContainsAnyExcept(Clusters[0]))
        {
            throw DataFault.Of($"At least two clusters with values are needed, but {parameter} has one.", parameter);
        }
    }

    private static ClusteredSample Read<TCluster>(
        ReadOnlySpan<double> values,
        string ofValues,
        ReadOnlySpan<TCluster> labels,
        string ofLabels,
        Numbering<TCluster> numbering,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(values.Length, ofValues, labels.Length, ofLabels);
        Arguments.CheckNotEmpty(values.Length, ofValues);
        bool omits = MissingValues.Check(policy, values, ofValues) | MissingValues.Check(policy, labels, ofLabels);
        var kept = new double[values.Length];
        var clusters = new int[values.Length];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (!omits || !(double.IsNaN(values[i]) || MissingValues.IsMissing(labels[i])))
            {
                kept[count] = values[i];
                clusters[count++] = numbering.Of(labels[i]);
            }
        }

        return count == 0 ? throw MissingValues.NothingLeft(ofValues, ofValues)
            : omits ? new(kept[..count], clusters[..count])
            : new(kept, clusters);
    }
}
