namespace RankTests;

/// <summary>A change of level that <see cref="ChangePoint"/> found, or the likeliest one if the p-value is large.</summary>
/// <typeparam name="TPlace">The type of x. Without an x, places are indices.</typeparam>
public sealed record ChangePointResult<TPlace> : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public ChangePointResult()
    {
    }

    internal ChangePointResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>Pettitt's K, or the largest z. For one of several changes, it is the z between its two segments.</summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The index, in the data as given, of the first value after the change. If no cut shows any, as when all values are equal, it is
    /// that of the earliest value, and <see cref="Before"/> is null.
    /// </summary>
    public int Index { get; init; }

    /// <summary>The x of that value.</summary>
    public TPlace Place { get; init; } = default!;

    /// <summary>The lower end of the interval for the place.</summary>
    public TPlace Earliest { get; init; } = default!;

    /// <summary>Its upper end.</summary>
    public TPlace Latest { get; init; } = default!;

    /// <summary>Its confidence level, which is approximate, and supposes one sudden change.</summary>
    public double Confidence { get; init; }

    /// <summary>The values before the change; null if no cut shows any.</summary>
    public SeriesSegment? Before { get; init; }

    /// <summary>The values after it; null likewise.</summary>
    public SeriesSegment? After { get; init; }

    /// <summary>The median after the change less that before it; null if either is. Time spans give ticks.</summary>
    public double? Shift { get; init; }

    /// <summary>The chance that a value after the change exceeds one before it, with ties counted half; null likewise.</summary>
    public double? ProbabilityOfSuperiority { get; init; }

    /// <inheritdoc cref="MannKendallResult.VarianceInflation"/>
    public double? VarianceInflation { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string change = Before is null || After is null
            ? "no cut"
            : $"at {Text.Label(Place)} [{Text.Label(Earliest)}, {Text.Label(Latest)}], " + (Shift == 0
                ? $"mean {Before.Show(Before.Mean)} to {After.Show(After.Mean)}"
                : $"median {Before.Show(Before.Median)} to {After.Show(After.Median)}");
        return Describe($"Change point: {change}, n = {Size}{Persistence.Show(VarianceInflation)}", Alternative);
    }
}
