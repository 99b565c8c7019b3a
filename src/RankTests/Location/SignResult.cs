namespace RankTests;

/// <summary>The result of <see cref="Sign"/>. Its figures belong to the differences, less the null shift.</summary>
public sealed record SignResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public SignResult()
    {
    }

    internal SignResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>S, the number of positive differences.</summary>
    public double Statistic { get; init; }

    /// <summary>S less its null mean, in standard deviations, without continuity correction. Null when all differences are zero.</summary>
    public double? Z { get; init; }

    /// <summary>The share of the non-zero differences that are positive. From 0 to 1; null when all differences are zero.</summary>
    public double? ProbabilityOfSuperiority { get; init; }

    /// <summary>The number of differences that are zero, which the test drops. <see cref="TestResult.Size"/> includes them.</summary>
    public long Zeros { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Sign: S = {Statistic}, n = {Size}, zeros = {Zeros}", Alternative);
}
