namespace RankTests;

/// <summary>The settings of <see cref="Kendall"/>.</summary>
public sealed record KendallOptions : DirectionalTestOptions
{
    /// <summary>Whether an asymptotic p-value moves the count of concordant pairs by ½. Null means false, as in R.</summary>
    public bool? ContinuityCorrection { get; init; }

    /// <summary>The level of the intervals of τ-b and D, strictly between 0 and 1, such as 0.95. Null means no intervals.</summary>
    public double? Confidence { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
    }
}
