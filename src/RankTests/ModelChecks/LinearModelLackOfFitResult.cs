namespace RankTests;

/// <summary>The result of <see cref="LinearModelLackOfFit"/>.</summary>
public sealed record LinearModelLackOfFitResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public LinearModelLackOfFitResult()
    {
    }

    internal LinearModelLackOfFitResult(SeriesOutcome outcome)
        : base(outcome.Significance)
    {
        Size = outcome.Size;
        Omitted = outcome.Omitted;
        Statistic = outcome.Statistic;
        Order = outcome.Order;
    }

    /// <summary>The order-selection statistic of the model's scores. The fit makes it smaller than its limit law expects.</summary>
    public double Statistic { get; init; }

    /// <inheritdoc cref="OrderSelectionResult.Order"/>
    public int Order { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Linear model lack of fit: statistic = {Statistic:0.####}, order = {Order}, n = {Size}");
}
