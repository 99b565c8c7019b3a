namespace RankTests;

/// <summary>Two independent samples by one quantile, as <see cref="SampleQuantile"/> compares them.</summary>
internal sealed class PercentileComparison : Comparison
{
    private readonly QuantilePair pair;
    private readonly Margin margin;

    public PercentileComparison(FrequencyTable x, FrequencyTable y, double probability, Margin margin, double alpha)
    {
        this.margin = margin;
        pair = new(new(x), new(y), probability, ClusterEffect.None);
        QuantileComparisonResult result = QuantileContrast.Of(pair, margin.IsRelative, Alternative.TwoSided, alpha);
        Estimate = result.Estimate;
        Interval = result.Interval;
    }

    public override Evidence Test(int side, Alternative alternative)
    {
        double bound = side > 0 ? margin.Upper : margin.Lower;
        double z = margin.IsRelative ? pair.Score(bound, 0) : pair.Score(1, bound);
        return new(new(QuantileContrast.PValue(pair, z, alternative), PValueMethod.Asymptotic), z);
    }
}
