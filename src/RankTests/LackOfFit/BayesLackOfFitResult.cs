namespace RankTests;

/// <summary>The result of <see cref="BayesLackOfFit"/>.</summary>
public sealed record BayesLackOfFitResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public BayesLackOfFitResult()
    {
    }

    internal BayesLackOfFitResult(SeriesOutcome outcome)
        : base(outcome.Significance)
    {
        Size = outcome.Size;
        Omitted = outcome.Omitted;
        LogStatistic = outcome.Statistic;
        Statistic = double.IsFinite(Math.Exp(LogStatistic)) ? Math.Exp(LogStatistic) : null;
    }

    /// <summary>Bₙ = Σⱼ exp(zⱼ²/2) / j², over the standardised coefficients. Null when a strong signal overflows it.</summary>
    public double? Statistic { get; init; }

    /// <summary>The natural logarithm of Bₙ, which is always finite.</summary>
    public double LogStatistic { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Bayes lack of fit: ln B = {LogStatistic:0.####}, n = {Size}");
}
