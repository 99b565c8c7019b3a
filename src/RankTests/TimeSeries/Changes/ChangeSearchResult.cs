using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>All the changes of level that <see cref="ChangePoint"/> found in a series.</summary>
/// <typeparam name="TPlace">The type of x. Without an x, places are indices.</typeparam>
public sealed record ChangeSearchResult<TPlace>
{
    /// <summary>
    /// The changes in the order of time, each judged between its neighbours. Their p-values allow for the whole search, and are rough.
    /// </summary>
    public IReadOnlyList<ChangePointResult<TPlace>> Changes { get; init => field = ValueList.Of(value); } =
        ValueList.Of<ChangePointResult<TPlace>>(null);

    /// <summary>The parts that the changes divide the series into, of which there is one more.</summary>
    public IReadOnlyList<SeriesSegment> Segments { get; init => field = ValueList.Of(value); } = ValueList.Of<SeriesSegment>(null);

    /// <summary>The chance of any false change that was allowed.</summary>
    [JsonRequired]
    public double SignificanceLevel { get; init; }

    /// <inheritdoc cref="MannKendallResult.VarianceInflation"/>
    public double? VarianceInflation { get; init; }

    /// <summary>The number of values, not counting those omitted.</summary>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture. It names up to ten places.</summary>
    public override string ToString()
    {
        string places = string.Join(", ", Changes.Take(10).Select(change => Text.Label(change.Place)));
        string found = Changes.Count == 0 ? "none" : $"{Text.Number(Changes.Count, 10)} at {places}{(Changes.Count > 10 ? ", ..." : "")}";
        string inflation = Persistence.Show(VarianceInflation);
        return FormattableString.Invariant($"Change points: {found}; n = {Size}{inflation}, level = {SignificanceLevel}");
    }
}
