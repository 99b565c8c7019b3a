namespace RankTests;

/// <summary>The settings of <see cref="ClusteredRankSum"/> and <see cref="ClusteredSignedRank"/>.</summary>
public sealed record ClusteredTestOptions : DirectionalTestOptions
{
    /// <summary>Whether values or clusters count alike. The default is values.</summary>
    public ClusterWeighting Weighting { get; init; }

    /// <summary>The confidence level of the interval, strictly between 0 and 1. Null means 0.95.</summary>
    public double? Confidence { get; init; }

    internal double Level => Confidence ?? 0.95;

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Weighting, parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
    }

    /// <summary>The weight of each value in a cluster of this size.</summary>
    internal double WeightIn(int size) => Weighting == ClusterWeighting.Units && size > 0 ? 1.0 / size : 1;
}
