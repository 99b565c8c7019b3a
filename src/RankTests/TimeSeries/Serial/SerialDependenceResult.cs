namespace RankTests;

/// <summary>The result of <see cref="SerialDependence"/>.</summary>
public sealed record SerialDependenceResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public SerialDependenceResult()
    {
    }

    internal SerialDependenceResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The correlation of each value's rank with that of the next, from −1 to 1; null when all values are equal.</summary>
    public double? Statistic { get; init; }

    /// <summary>The statistic less its null mean, in standard deviations. Null when it cannot vary.</summary>
    public double? Z { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Serial dependence: r = {Show(Statistic)}, n = {Size}", Alternative);
}
