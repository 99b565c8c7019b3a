namespace RankTests;

/// <summary>The result of <see cref="Kendall"/>.</summary>
public sealed record KendallResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public KendallResult()
    {
    }

    internal KendallResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>τ-b, which allows for ties in both variables. From −1 to 1; null when a variable is constant.</summary>
    public double? Statistic { get; init; }

    /// <summary>The statistic less its null mean, in standard deviations. Null when it cannot vary.</summary>
    public double? Z { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Kendall: tau = {Show(Statistic)}, n = {Size}", Alternative);
}
