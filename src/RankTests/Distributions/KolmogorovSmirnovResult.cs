namespace RankTests;

/// <summary>The result of <see cref="KolmogorovSmirnov"/>.</summary>
public sealed record KolmogorovSmirnovResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public KolmogorovSmirnovResult()
    {
    }

    internal KolmogorovSmirnovResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// D, the largest gap between the shares of the two samples at or below any value, in the direction tested. From 0 to 1.
    /// </summary>
    public double Statistic { get; init; }

    /// <summary>
    /// Bounds on that gap between the two populations. They hold for any distributions, and mostly with more than their level.
    /// </summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>
    /// The smallest value at which the gap is D; ticks for time spans, and the number of an enum. Null if D is 0, or if that value is
    /// infinite or no number.
    /// </summary>
    public double? Location { get; init; }

    /// <summary>The share of the first sample at or below that value.</summary>
    public double ShareX { get; init; }

    /// <summary>The same of the second.</summary>
    public double ShareY { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeX"/>
    public long SizeX { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeY"/>
    public long SizeY { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe($"Kolmogorov-Smirnov: D = {Text.Number(Statistic, 4)}, n = {SizeX} v {SizeY}", Alternative);
}
