namespace RankTests;

/// <summary>The result of a linear rank test of two samples or of given coefficients.</summary>
public sealed record LinearRankResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public LinearRankResult()
    {
    }

    internal LinearRankResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>T = Σ cᵢ a(Rᵢ). For two samples it is the sum of the first sample's scores.</summary>
    /// <remarks>In a stratum of N values, Wilcoxon and Ansari-Bradley scores are divided by N + 1, and Mood's by its square.</remarks>
    public double Statistic { get; init; }

    /// <summary>
    /// T less its null mean, in standard deviations, with the sign turned for Ansari-Bradley scores. Null when T cannot vary.
    /// </summary>
    public double? Z { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Linear rank: T = {Statistic:0.####}, n = {Size}", Alternative);
}
