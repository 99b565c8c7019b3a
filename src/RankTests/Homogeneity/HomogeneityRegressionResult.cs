namespace RankTests;

/// <summary>The figures of a <see cref="HomogeneityFit"/>. Its p-value is that of the model: a small one rejects it.</summary>
public sealed record HomogeneityRegressionResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public HomogeneityRegressionResult()
    {
    }

    internal HomogeneityRegressionResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The statistic of the residuals at the estimate: the least that was found.</summary>
    public double Statistic { get; init; }

    /// <summary>The first response's slope on each regressor, then the second response's, and so on.</summary>
    public IReadOnlyList<double> Slopes { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>For each response, the median of its residuals.</summary>
    public IReadOnlyList<double> Intercepts { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>True when a sweep of every slope proved the minimum and the region; false when they come from a search.</summary>
    public bool IsProven { get; init; }

    /// <summary>The slopes that the data do not reject.</summary>
    public SlopeRegion Region { get; init => field = value ?? new(); } = new();

    /// <summary>The number of blocks.</summary>
    public long Blocks { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe(
        $"Homogeneity regression: slopes = {Text.List(Slopes)} ({(IsProven ? "proven" : "searched")}), blocks = {Blocks}, n = {Size}");
}
