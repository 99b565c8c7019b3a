namespace RankTests;

/// <summary>The result of <see cref="OrderSelection"/>.</summary>
public sealed record OrderSelectionResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public OrderSelectionResult()
    {
    }

    internal OrderSelectionResult(SeriesOutcome outcome)
        : base(outcome.Significance)
    {
        Size = outcome.Size;
        Omitted = outcome.Omitted;
        Statistic = outcome.Statistic;
        Order = outcome.Order;
    }

    /// <summary>
    /// The largest, over m, of the mean of the first m standardised squared coefficients. In large samples 4.18 has p = 0.05.
    /// </summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The smallest m at which that maximum is reached: 1 points to a trend, 2 to a hump or dip, more to a finer pattern.
    /// It is 0 when the statistic is.
    /// </summary>
    public int Order { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Order selection: statistic = {Statistic:0.####}, order = {Order}, n = {Size}");
}
