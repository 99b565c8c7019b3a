namespace RankTests;

/// <summary>The settings of <see cref="Kendall"/>.</summary>
public sealed record KendallOptions : DirectionalTestOptions
{
    /// <summary>Whether an asymptotic p-value moves the count of concordant pairs by ½. Null means false, as in R.</summary>
    public bool? ContinuityCorrection { get; init; }
}
