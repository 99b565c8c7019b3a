using System.Text.Json.Serialization;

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

    /// <summary>Which statistic was used.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public LackOfFitTest Test { get; init; }

    /// <summary>That statistic of the model's scores; ln B for Bayes's. The fit makes it smaller than its limit law expects.</summary>
    public double Statistic { get; init; }

    /// <summary>The order that was given or selected; 0 for the Bayes statistic, which has none.</summary>
    public int Order { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Test switch
    {
        LackOfFitTest.NeymanSmooth => Describe($"Linear model lack of fit: S = {Statistic:0.####}, order = {Order}, n = {Size}"),
        LackOfFitTest.Bayes => Describe($"Linear model lack of fit: ln B = {Statistic:0.####}, n = {Size}"),
        _ => Describe($"Linear model lack of fit: statistic = {Statistic:0.####}, order = {Order}, n = {Size}"),
    };
}
