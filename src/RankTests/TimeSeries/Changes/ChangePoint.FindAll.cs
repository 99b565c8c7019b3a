using System.Runtime.CompilerServices;

namespace RankTests;

public static partial class ChangePoint
{
    /// <summary>Finds any number of changes, short excursions among them, and limits the chance that any one is false.</summary>
    /// <param name="y">The values in the order of time, of any ordered type.</param>
    /// <param name="options">The settings; null for a chance of 0.05 and segments of at least 3 values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The changes, and the segments between them.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, differ in length or have a missing value, or a setting is invalid.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static ChangeSearchResult<int> FindAll<T>(
        ReadOnlySpan<T> y,
        ChangeSearchOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Timeline series = Timeline.Of(y, options.NaNPolicy, cancellationToken);
        return Search<int, T>(series, new(series, [], y, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for a series held in a list or sequence.</summary>
    /// <inheritdoc cref="FindAll{T}(ReadOnlySpan{T}, ChangeSearchOptions, CancellationToken)"/>
    public static ChangeSearchResult<int> FindAll<T>(
        IEnumerable<T> y,
        ChangeSearchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        FindAll(Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>The same for values with their times. It cuts only between different times.</summary>
    /// <param name="x">The time of each value, of any ordered type and in any order.</param>
    /// <param name="y">The values, of any ordered type.</param>
    /// <param name="options">The settings; null for a chance of 0.05 and segments of at least 3 values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="FindAll{T}(ReadOnlySpan{T}, ChangeSearchOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static ChangeSearchResult<TX> FindAll<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        ChangeSearchOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Timeline series = ByTime(x, y, options.NaNPolicy, cancellationToken);
        return Search<TX, TY>(series, new(series, x, y, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for times and values held in lists or sequences.</summary>
    /// <inheritdoc cref="FindAll{TX, TY}(ReadOnlySpan{TX}, ReadOnlySpan{TY}, ChangeSearchOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static ChangeSearchResult<TX> FindAll<TX, TY>(
        IEnumerable<TX> x,
        IEnumerable<TY> y,
        ChangeSearchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        FindAll(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    private static ChangeSearchResult<TPlace> Search<TPlace, T>(
        Timeline series,
        ChangeReport<TPlace, T> report,
        ChangeSearchOptions options,
        CancellationToken token)
    {
        double alpha = options.SignificanceLevel ?? 0.05;
        double confidence = options.Confidence ?? 0.95;
        CheckRoom(options.MinimumSegment, series.Size, nameof(options));
        int fewest = options.MinimumSegment ?? 3;
        (List<Segmentation.Change> found, Persistence memory) = Segmentation.Find(series, alpha, fewest, options.SerialCorrelation, token);
        double? inflation = options.SerialCorrelation ? memory.Inflation : null;
        double deficit = CutProfile.Deficit(confidence, memory);
        List<ChangePointResult<TPlace>> changes = [];
        int[] ends = [0, .. found.Select(change => change.Cell), series.Cells];
        for (int i = 0; i < found.Count; i++)
        {
            using var stretch = new Stretch(series, ends[i], ends[i + 2], token);
            int cut = found[i].Cell - stretch.FirstCell;
            var significance = new Significance(Chance.FromLog(found[i].LogP), PValueMethod.Saddlepoint);
            var profile = new CutProfile(stretch, stretch.Cuts(fewest), side: 0, token);
            changes.Add(report.Change(significance, stretch, cut, profile.Within(deficit)) with
            {
                Statistic = Math.Abs(stretch.Sums[cut]) / stretch.Deviation(stretch.Place(cut)),
                Confidence = confidence,
                VarianceInflation = inflation,
            });
        }

        using Stretch? whole = changes.Count == 0 ? new(series, 0, series.Cells, token) : null;
        return new()
        {
            Changes = changes,
            Segments = whole is null
                ? [changes[0].Before!, .. changes.Select(change => change.After!)]
                : [report.Segment(whole, 0, whole.Cells)],
            SignificanceLevel = alpha,
            VarianceInflation = inflation,
            Size = series.Size,
            Omitted = series.Omitted,
        };
    }
}
