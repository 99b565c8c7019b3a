namespace RankTests;

/// <summary>The rank sum of one sample when whole clusters are dealt to the two, over the deviation that their sizes give it.</summary>
/// <remarks>
/// The test is exact if clusters were assigned at random. Dividing by that deviation keeps it near its level when one sample's
/// clusters are somewhat the larger. With clusters of one size the divisor is constant, and this is a plain sum.
/// </remarks>
internal sealed class ClusterDeal
{
    private readonly double weight;
    private readonly double variance;
    private readonly double unit;

    /// <summary>The clusters of the sample that has the fewer, and those of the other.</summary>
    public ClusterDeal(ClusterTotals[] few, ClusterTotals[] many, CancellationToken token)
    {
        Few = ClusterTotals.Sorted(few, token);
        Many = ClusterTotals.Sorted(many, token);
        All = ClusterTotals.Sorted([.. few, .. many], token);
        Correlation = ClusterTotals.Correlation(All);
        Parts = Array.ConvertAll(All, PartOf);
        weight = Parts.Sum(part => part.Weight);
        variance = Parts.Sum(part => part.Variance);
        unit = Parts.Sum(part => part.Sum * part.Sum) * All.Length / (All.Length - 1) / variance;
        Observed = Few.Select(PartOf).Aggregate((sum, part) => sum + part);
    }

    public ClusterTotals[] Few { get; }

    public ClusterTotals[] Many { get; }

    public ClusterTotals[] All { get; }

    public Part[] Parts { get; }

    public double Correlation { get; }

    public Part Observed { get; }

    /// <summary>The share of the weight that the smaller sample has.</summary>
    public double Share => Observed.Weight / weight;

    /// <summary>
    /// The scores have a weighted mean of 0, so a sample's sum is that of its own errors times 1 − π, less the other's times π.
    /// </summary>
    public double Z(Part sample)
    {
        double share = sample.Weight / weight;
        double ofSum = ((1 - share) * (1 - share) * sample.Variance) + (share * share * (variance - sample.Variance));
        return sample.Sum / Math.Sqrt(unit * ofSum);
    }

    /// <summary>The p-value for a sign of 1 if the smaller sample is x, and −1 if it is y.</summary>
    public Significance Test(int sign, Func<Extremes, Chance> limitLaw, ClusteredTestOptions options, CancellationToken token)
    {
        // Scores that are 0 but for rounding carry nothing.
        if (Array.TrueForAll(All, cluster => Math.Abs(cluster.PlainSum) <= 1e-12 * Math.Sqrt(cluster.Squares * cluster.Size)))
        {
            return Significance.OfConstant(options, token);
        }

        Extremes ofX = options.ExtremesOf(sign * Z(Observed), 0);
        Extremes extremes = sign > 0 ? ofX : ofX with { Low = -ofX.High, High = -ofX.Low, LeansHigh = !ofX.LeansHigh };
        var scheme = new PermutationScheme([[Few.Length, Many.Length]]);
        double[] indices = [.. Enumerable.Range(0, All.Length).Select(index => (double)index)];
        if (All[0].Size == All[^1].Size)
        {
            var pairing = Pairing.OfSample(Few.Length, Urn.Of([.. Parts.Select(part => part.Sum)], [], token));
            var sum = new ScoreSumNull(pairing, scheme.LogCount, limitLaw, () => new SchemeResampler(indices, scheme, Z));
            return Significance.Of(sum, extremes, options, token);
        }

        var model = new PermutationNull(indices, scheme, () => Z)
        {
            HasInformation = true,
            LimitLaw = limitLaw,
            CreateLaw = () => new ClusterLaw(this),
        };
        return model.Test(extremes, options, token);
    }

    private double Z(ReadOnlySpan<double> indices)
    {
        Part sample = default;
        foreach (double index in indices[..Few.Length])
        {
            sample += Parts[(int)index];
        }

        return Z(sample);
    }

    private Part PartOf(ClusterTotals cluster) => new(cluster.Sum, cluster.Weight, cluster.Variance(Correlation));

    /// <summary>What some clusters bring to a sample.</summary>
    internal readonly record struct Part(double Sum, double Weight, double Variance)
    {
        public static Part operator +(Part a, Part b) => new(a.Sum + b.Sum, a.Weight + b.Weight, a.Variance + b.Variance);

        public static Part operator -(Part a, Part b) => new(a.Sum - b.Sum, a.Weight - b.Weight, a.Variance - b.Variance);
    }
}
