namespace RankTests;

/// <summary>The result of <see cref="NeymanSmooth"/>.</summary>
public sealed record NeymanSmoothResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public NeymanSmoothResult()
    {
    }

    internal NeymanSmoothResult(SeriesOutcome outcome)
        : base(outcome.Significance)
    {
        Size = outcome.Size;
        Omitted = outcome.Omitted;
        Statistic = outcome.Statistic;
        Order = outcome.Order;
    }

    /// <summary>The sum of the first m standardised squared coefficients.</summary>
    public double Statistic { get; init; }

    /// <summary>The order m, as given or as chosen. A chosen order of 0 has the statistic 0 and p = 1.</summary>
    public int Order { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Neyman smooth: S = {Statistic:0.####}, order = {Order}, n = {Size}");
}
