namespace RankTests;

/// <summary>The result of <see cref="WilcoxonSignedRank"/>. Its figures belong to the differences, less the null shift.</summary>
public sealed record WilcoxonSignedRankResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public WilcoxonSignedRankResult()
    {
    }

    internal WilcoxonSignedRankResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>V, the sum of the ranks of the positive differences.</summary>
    public double Statistic { get; init; }

    /// <summary>T, the ranks of the positive differences less those of the negative.</summary>
    public double SignedRankSum { get; init; }

    /// <summary>V less its null mean, in standard deviations, without continuity correction. Null when all differences are zero.</summary>
    public double? Z { get; init; }

    /// <summary>T over the sum of the ranks of the non-zero differences. From −1 to 1; null when all differences are zero.</summary>
    public double? RankBiserialCorrelation { get; init; }

    /// <summary>The number of differences that are zero. <see cref="TestResult.Size"/> includes them.</summary>
    public long Zeros { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Wilcoxon signed rank: V = {Statistic}, n = {Size}, zeros = {Zeros}", Alternative);
}
