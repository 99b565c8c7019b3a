namespace RankTests;

/// <summary>Chooses how to look for the minimum and the region, and does so.</summary>
internal sealed class SlopeFinder
{
    private readonly BlockModel model;
    private readonly HomogeneityRegressionOptions options;
    private readonly SubsetSearch search;
    private readonly CancellationToken token;

    public SlopeFinder(BlockModel model, HomogeneityRegressionOptions options, CancellationToken token)
    {
        this.model = model;
        this.options = options;
        this.token = token;
        search = new(model, options.MonteCarlo?.Seed ?? 0, token);

        // A caller's statistic has no bounds and no updates, so a sweep computes it afresh about N² times.
        (int quick, int most) = model.Statistic is RankDistance ? (30_000, 200_000) : (500, 2_000);
        bool named = options.Search == SlopeSearch.Sweep;
        Sweeps = model.Order is not null && (named || (options.Search == SlopeSearch.Auto && model.Rows <= quick));
        if (named && (model.Slopes > 1 || model.Rows > most))
        {
            throw DataFault.Of(
                "SlopeSearch.Sweep reaches one slope and 200,000 rows, or 2,000 with a custom statistic. Use SlopeSearch.SampledSubsets.",
                nameof(options));
        }

        if (options.Search == SlopeSearch.AllSubsets && search.Subsets > SubsetSearch.MostSubsets)
        {
            throw DataFault.Of(
                FormattableString.Invariant($"SlopeSearch.AllSubsets reaches 10 million subsets, but there are {search.Subsets:g3}. ") +
                "Use SlopeSearch.SampledSubsets.",
                nameof(options));
        }
    }

    public bool Sweeps { get; }

    /// <summary>The slopes of the least statistic; null if the exact order of the residuals would rank their rounding.</summary>
    public double[]? Minimum()
    {
        if (Array.Exists(search.TiedPlanes, slopes => model.RanksRounding(slopes, token)))
        {
            return null;
        }

        if (!Sweeps)
        {
            int sample = options.Subsets ?? search.DefaultSample;
            bool all = options.Search == SlopeSearch.AllSubsets || (options.Search == SlopeSearch.Auto && search.Subsets <= sample);
            return search.Run(all ? null : sample, starts: model.Rows <= 1000 ? 4 : 1).Slopes;
        }

        // A rough minimum lets the sweep pass most intervals unseen.
        double rough = search.Run(sample: 10, starts: 1).Statistic;
        var lowest = new LevelSet(rough + (1e4 * Slack(rough)), Slack(rough), sinks: true);
        SlopeSweep.Run(model.Order!, model.Statistic, lowest, token);

        // The sweep misses the rough minimum only where crossings that are not at one point round to one slope.
        return lowest.Stretches.Count > 0 && !model.RanksRounding([lowest.Middle()], token) ? [lowest.Middle()] : null;
    }

    /// <summary>Slopes at which more residuals tie than at the estimate, and than any plane ties. The most tied come first.</summary>
    public IEnumerable<double[]> MoreTied(double[] estimate)
    {
        int levels = model.Levels(estimate, token) - model.Slopes;
        return search.TiedPlanes.Select(slopes => (Slopes: slopes, Levels: model.Levels(slopes, token)))
            .Where(plane => plane.Levels < levels)
            .OrderBy(plane => plane.Levels)
            .Select(plane => plane.Slopes);
    }

    /// <summary>The slopes whose statistic is at most a ceiling.</summary>
    public SlopeRegion Region(double[] estimate, double ceiling)
    {
        bool Inside(double[] slopes) => model.StatisticAt(slopes, token) <= ceiling;
        if (Sweeps || double.IsInfinity(ceiling))
        {
            ConfidenceInterval[] open = Array.ConvertAll(estimate, _ => Interval(double.MinValue, double.MaxValue));
            return model.Slopes == 1 ? Swept(ceiling) : new() { IsUnbounded = true, IsSplit = false, SlopeBounds = open };
        }

        if (!Inside(estimate))
        {
            return new() { IsEmpty = true, IsSplit = false };
        }

        if (model.Slopes == 1)
        {
            ConfidenceInterval bounds = Interval(Edge(estimate[0], double.MinValue, Inside), Edge(estimate[0], double.MaxValue, Inside));
            return new() { Bounds = bounds, SlopeBounds = [bounds], IsUnbounded = bounds.Lower is null || bounds.Upper is null };
        }

        // So far out, the responses no longer affect the order along a direction. Each response goes there in turn.
        double[] Far(int response) =>
            [.. model.Y.Select((y, r) => r != response ? 0 : 1e9 * (y.Max() > y.Min() ? y.Max() - y.Min() : 1))];
        IEnumerable<double[]> directions = Enumerable.Range(0, model.Y.Length)
            .SelectMany(response => Enumerable.Repeat(Far(response), model.X.Length == 1 ? 1 : search.DefaultSample / 4))
            .Select(search.Direction);

        // A rare indicator leaves its own slope free, and no random direction would find that.
        directions = directions.Concat(Enumerable.Range(0, model.Slopes).Select(axis =>
            search.Direction(Far(axis / model.X.Length)).Select((part, i) => i == axis ? part : 0).ToArray()));
        double[][] endless =
        [
            .. directions.SelectMany(d => new[] { d, Array.ConvertAll(d, part => -part) })
                .Where(d => Inside([.. estimate.Zip(d, (b, part) => b + part)])),
        ];
        var found = new SlopeBounds(model, search, estimate, Inside, token);
        Array.ForEach(endless, found.Open);
        ConfidenceInterval[] each = found.Intervals(options.Level);
        return new() { SlopeBounds = each, IsUnbounded = Array.Exists(each, own => own.Lower is null || own.Upper is null) };
    }

    // Bisects between a slope inside and the end of the line, through the doubles in their order.
    private static double Edge(double inner, double outer, Func<double[], bool> inside) =>
        inside([outer]) ? outer : Doubles.Last(inner, outer, slope => inside([slope]));

    // The sweep's rounding is that of its sum of squares, which the offset may nearly cancel.
    private double Slack(double statistic) => 1e-13 * (Math.Abs(statistic) + Math.Abs((model.Statistic as RankDistance)?.Offset ?? 0));

    private SlopeRegion Swept(double ceiling)
    {
        var set = new LevelSet(ceiling, Slack(0), sinks: false);
        if (!set.TryAdd(double.MinValue, double.MaxValue, double.NegativeInfinity, double.PositiveInfinity))
        {
            SlopeSweep.Run(model.Order!, model.Statistic, set, token);
        }

        // The last few doubles of a stretch may be slopes to which distinct crossings round. The statistic computed afresh decides those.
        bool Holds(double end) => Math.Abs(end) == double.MaxValue || model.StatisticAt([end], token) <= ceiling;
        double Trim(double end, Func<double, double> inward)
        {
            for (int step = 0; step < 64 && !Holds(end); step++)
            {
                end = inward(end);
            }

            return end;
        }

        ConfidenceInterval[] pieces =
        [
            .. from stretch in set.Stretches
               let first = Trim(stretch.From, Math.BitIncrement)
               let last = Trim(stretch.To, Math.BitDecrement)
               where first <= last
               select Interval(first, last),
        ];
        ConfidenceInterval? bounds = pieces.Length == 0 ? null : pieces[0] with { Upper = pieces[^1].Upper };
        return new()
        {
            IsEmpty = pieces.Length == 0,
            IsSplit = pieces.Length > 1,
            IsUnbounded = Array.Exists(pieces, piece => piece.Lower is null || piece.Upper is null),
            Bounds = bounds,
            SlopeBounds = bounds is null ? [] : [bounds],
            Pieces = Sweeps ? pieces : [],
        };
    }

    private ConfidenceInterval Interval(double from, double to) =>
        new() { Lower = from == double.MinValue ? null : from, Upper = to == double.MaxValue ? null : to, Level = options.Level };
}
