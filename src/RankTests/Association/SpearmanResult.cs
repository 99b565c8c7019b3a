namespace RankTests;

/// <summary>The result of <see cref="Spearman"/>.</summary>
public sealed record SpearmanResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public SpearmanResult()
    {
    }

    internal SpearmanResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>ρ, the correlation of the mid-ranks. From −1 to 1; null when a variable is constant.</summary>
    public double? Statistic { get; init; }

    /// <summary>
    /// The interval of ρ, within −1 to 1; a one-sided one runs to the end of that range. Null unless
    /// <see cref="SpearmanOptions.Confidence"/> is set, and when a variable is constant.
    /// </summary>
    public ConfidenceInterval? Interval { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Spearman: rho = {Show(Statistic)}{Show(Interval)}, n = {Size}", Alternative);
}
