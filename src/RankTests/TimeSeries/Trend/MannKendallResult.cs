namespace RankTests;

/// <summary>The result of <see cref="MannKendall"/>.</summary>
public sealed record MannKendallResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public MannKendallResult()
    {
    }

    internal MannKendallResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>S: the pairs in which the later value is the larger, less those in which it is the smaller.</summary>
    public double Statistic { get; init; }

    /// <summary>Kendall's τ-b over the pairs that were compared, from −1 to 1. Null when S cannot vary.</summary>
    public double? Tau { get; init; }

    /// <summary>S in standard deviations, with any inflation taken in. Null when it cannot vary.</summary>
    public double? Z { get; init; }

    /// <summary>The number of seasons that have values; 1 without seasons.</summary>
    public int Seasons { get; init; }

    /// <summary>
    /// The factor by which serial correlation was found to raise the variance: so many values are worth one independent value.
    /// Null unless it was allowed for.
    /// </summary>
    public double? VarianceInflation { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string seasons = Seasons > 1 ? FormattableString.Invariant($" in {Seasons} seasons") : "";
        string inflation = Persistence.Show(VarianceInflation);
        return Describe($"Mann-Kendall: S = {Statistic:0}, tau = {Show(Tau)}, n = {Size}{seasons}{inflation}", Alternative);
    }
}
