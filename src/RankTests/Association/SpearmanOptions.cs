namespace RankTests;

/// <summary>The settings of <see cref="Spearman"/>.</summary>
public sealed record SpearmanOptions : DirectionalTestOptions
{
    /// <summary>The level of the interval of ρ, strictly between 0 and 1, such as 0.95. Null means no interval.</summary>
    public double? Confidence { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
    }
}
