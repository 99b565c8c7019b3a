namespace RankTests;

/// <summary>The result of <see cref="Kendall"/>.</summary>
public sealed record KendallResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public KendallResult()
    {
    }

    internal KendallResult(Significance significance, double s, PairCounts counts, long size)
        : base(significance)
    {
        Size = size;
        if (counts.Levels > 1)
        {
            Statistic = counts.TauB(s);
            TauC = counts.TauC(s, size);
            SomersD = counts.SomersD(s);
        }
    }

    /// <summary>τ-b, which allows for ties in both variables. From −1 to 1; null when a variable is constant.</summary>
    public double? Statistic { get; init; }

    /// <summary>
    /// The interval of τ-b, within −1 to 1; a one-sided one runs to the end of that range. Null unless
    /// <see cref="KendallOptions.Confidence"/> is set, and when a variable is constant.
    /// </summary>
    public ConfidenceInterval? Interval { get; init; }

    /// <summary>
    /// Stuart's τ-c, which can reach ±1 when the variables have different numbers of levels. Null when a variable is constant.
    /// </summary>
    public double? TauC { get; init; }

    /// <summary>
    /// Somers' D of y given x: among the pairs of rows that differ in x, the share that y puts in the same order less the share that
    /// it reverses. From −1 to 1; null when a variable is constant.
    /// </summary>
    public double? SomersD { get; init; }

    /// <summary>The interval of <see cref="SomersD"/>; null when <see cref="Interval"/> is.</summary>
    public ConfidenceInterval? SomersDInterval { get; init; }

    /// <summary>The statistic less its null mean, in standard deviations. Null when it cannot vary.</summary>
    public double? Z { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Kendall: tau = {Show(Statistic)}{Show(Interval)}, n = {Size}", Alternative);
}
