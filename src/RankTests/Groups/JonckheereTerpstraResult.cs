namespace RankTests;

/// <summary>The result of <see cref="JonckheereTerpstra"/>.</summary>
public sealed record JonckheereTerpstraResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public JonckheereTerpstraResult()
    {
    }

    internal JonckheereTerpstraResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>J, the pairs from different groups in which the later group's value is the larger, a tie counting ½.</summary>
    public double Statistic { get; init; }

    /// <summary>The statistic less its null mean, in standard deviations. Null when it cannot vary.</summary>
    public double? Z { get; init; }

    /// <summary>J as a share of all those pairs. From 0 to 1.</summary>
    public double ProbabilityOfSuperiority { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>The groups' labels, in the order of the trend that was tested; none if the groups came as a list.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Jonckheere-Terpstra: J = {Statistic}, n = {Size}", Alternative);
}
