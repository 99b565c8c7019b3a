namespace RankTests;

/// <summary>Puts cuts and segments in the caller's terms: indices as given, places of x's type, and levels in y's unit.</summary>
internal readonly ref struct ChangeReport<TPlace, T>
{
    private readonly Timeline series;

    // Empty if places are indices.
    private readonly ReadOnlySpan<TPlace> x;
    private readonly ReadOnlySpan<T> y;

    // The values as numbers in the order of time; empty if they are none.
    private readonly ReadOnlySpan<double> numbers;
    private readonly CancellationToken token;

    public ChangeReport(Timeline series, ReadOnlySpan<TPlace> x, ReadOnlySpan<T> y, CancellationToken token)
    {
        this.series = series;
        this.x = x;
        this.y = y;
        this.token = token;
        numbers = OrderCodes.FitsDouble<T>() ? series.Values : Numbers(series, y, token);
    }

    public SeriesSegment Segment(Stretch stretch, int from, int to)
    {
        int start = stretch.Offset + stretch.Place(from);
        int size = stretch.Place(to) - stretch.Place(from);
        (int lower, int upper) = stretch.Middle(from, to);
        double? low = OrderCodes.Shown(y[series.Row(lower)], token);
        double? high = OrderCodes.Shown(y[series.Row(upper)], token);
        double mean = numbers.IsEmpty ? double.NaN : Vectors.Sum(numbers.Slice(start, size)) / size;
        double? median = low is null || high is null ? null : DecimalArithmetic.Subtract(low.Value / 2, -high.Value / 2, 0) + 0.0;
        return new()
        {
            Index = series.Row(start),
            Size = size,
            Median = median,
            Duration = OrderCodes.Is<T, TimeSpan>() && median is double ticks ? new((long)Math.Round(ticks)) : null,
            Mean = double.IsFinite(mean) ? mean + 0.0 : null,
        };
    }

    public ChangePointResult<TPlace> Change(Significance significance, Stretch stretch, int cut, (int Earliest, int Latest) interval)
    {
        SeriesSegment before = Segment(stretch, 0, cut);
        SeriesSegment after = Segment(stretch, cut, stretch.Cells);
        double shift = DecimalArithmetic.Subtract(after.Median ?? double.NaN, before.Median ?? double.NaN, 0);
        return new(significance)
        {
            Index = after.Index,
            Place = PlaceOf(stretch.FirstCell + cut),
            Earliest = PlaceOf(stretch.FirstCell + Math.Min(interval.Earliest, cut)),
            Latest = PlaceOf(stretch.FirstCell + Math.Max(interval.Latest, cut)),
            Before = before,
            After = after,
            Shift = double.IsFinite(shift) ? shift + 0.0 : null,
            ProbabilityOfSuperiority = (1 - (stretch.Sums[cut] / before.Size / after.Size)) / 2,
            Size = stretch.Size,
        };
    }

    public ChangePointResult<TPlace> NoChange(Significance significance) => new(significance)
    {
        Index = series.Row(0),
        Place = PlaceOf(0),
        Earliest = PlaceOf(0),
        Latest = PlaceOf(series.Cells - 1),
        Size = series.Size,
    };

    private static double[] Numbers(Timeline series, ReadOnlySpan<T> y, CancellationToken token)
    {
        T first = y[series.Row(0)];
        if (OrderCodes.Shown(first, token) is null)
        {
            return [];
        }

        ReadOnlySpan<double> all = first is Enum ? [] : OrderCodes.Numbers(y, nameof(y), token);
        var ordered = new double[series.Size];
        for (int place = 0; place < ordered.Length; place++)
        {
            token.ThrowIfCancellationRequested();
            ordered[place] = all.IsEmpty ? OrderCodes.Shown(y[series.Row(place)], token) ?? double.NaN : all[series.Row(place)];
        }

        return ordered;
    }

    private TPlace PlaceOf(int cell)
    {
        int row = series.Row(series.Start(cell));
        return x.IsEmpty ? (TPlace)(object)row : x[row];
    }
}
