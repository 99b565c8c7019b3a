namespace RankTests;

/// <summary>The result of <see cref="PageTrend"/>. Sizes count blocks.</summary>
public sealed record PageTrendResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public PageTrendResult()
    {
    }

    internal PageTrendResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>L: the sum, over the treatments, of each one's place in the trend times its total of ranks.</summary>
    public double Statistic { get; init; }

    /// <summary>The statistic less its null mean, in standard deviations. Null when every block is constant.</summary>
    public double? Z { get; init; }

    /// <summary>Each treatment's mean rank within the blocks, in the order of the trend.</summary>
    public IReadOnlyList<double> MeanRanks { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <inheritdoc cref="FriedmanResult.Labels"/>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Page: L = {Statistic:0.#}, z = {Show(Z)}, blocks = {Size}", Alternative);
}
