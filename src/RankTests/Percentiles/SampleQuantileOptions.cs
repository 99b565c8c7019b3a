namespace RankTests;

/// <summary>The settings of <see cref="SampleQuantile"/>. The alternative is that of the test and of the interval alike.</summary>
public sealed record SampleQuantileOptions : EstimateOptions
{
    /// <summary>
    /// Whether the intervals of a shift function are widened by Bonferroni's rule, so that the confidence is that of all together.
    /// </summary>
    public bool Simultaneous { get; init; }
}
