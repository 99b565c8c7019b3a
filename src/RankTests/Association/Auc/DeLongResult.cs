namespace RankTests;

/// <summary>The result of <see cref="DeLong"/>.</summary>
public sealed record DeLongResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public DeLongResult()
    {
    }

    internal DeLongResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>z, the difference over DeLong's standard error. Null when that error is 0.</summary>
    public double? Statistic { get; init; }

    /// <summary>Those of the default's t law. Null when the textbook normal law was asked for.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The chance that the first score is higher for a positive than for a negative, a tie counting ½. From 0 to 1.</summary>
    public double AucA { get; init; }

    /// <summary>The same for the second score.</summary>
    public double AucB { get; init; }

    /// <summary><see cref="AucA"/> less <see cref="AucB"/>.</summary>
    public double Difference { get; init; }

    /// <summary>The interval of the difference, within −1 to 1. A one-sided interval runs to the end of that range.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The number of positive units, not counting those omitted.</summary>
    public long Positives { get; init; }

    /// <summary>The same for the negative units.</summary>
    public long Negatives { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe($"DeLong: AUC = {Show(AucA)} v {Show(AucB)}, {Positives} positives, {Negatives} negatives", Alternative);
}
