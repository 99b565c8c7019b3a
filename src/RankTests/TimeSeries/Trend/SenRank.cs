namespace RankTests;

/// <summary>Which slope from each end bounds the interval, by Sen (1968); 0 if none does.</summary>
/// <remarks>The slopes below the true one are the pairs that the errors put out of order, whose number has Kendall's null law.</remarks>
internal readonly struct SenRank(SortedPoints points, Persistence memory, TheilSenOptions options)
    : IMethods<(long Rank, double Level, PValueMethod Method)>
{
    // Up to here, the normal law can miss the level by more than 0.002.
    private const int LongestByDefault = 50;

    private readonly RankMoments heights = points.RanksOfY();

    // The law of untied errors is too wide for tied ones, so there it is used only if it is asked for.
    public Cost ExactCost => options.Method == PValueMethod.Exact
        || (!options.SerialCorrelation && heights.Levels == heights.Size && heights.Size <= LongestByDefault)
        ? InversionCount.Estimate(points.Cells)
        : Cost.Unbounded;

    public string PastExact => "An exact interval reaches about 160 points, and more if x is often repeated. Use PValueMethod.Auto.";

    public static (long Rank, double Level, PValueMethod Method) Of(
        SortedPoints points, Persistence? memory, TheilSenOptions options, CancellationToken token)
    {
        var methods = new SenRank(points, memory ?? Persistence.None, options);
        return MethodChoice.Run<SenRank, (long, double, PValueMethod)>(methods, options.Method, progress: null, token);
    }

    public (long Rank, double Level, PValueMethod Method) Exact(Checkpoint checkpoint)
    {
        ILaw law = Concordance.CountedInversions(points.Cells, checkpoint);
        double tail = options.Tail * (1 + Rounding.Tolerance);
        long rank = Search.CountWhile(points.Pairs, count => law.AtMost(count, checkpoint).Value <= tail);
        double level = 1 - (options.Ends * law.AtMost(rank - 1, checkpoint).Value);
        return (rank, heights.Levels == heights.Size ? level : options.Level, PValueMethod.Exact);
    }

    public (long Rank, double Level, PValueMethod Method) Approximate(PValueMethod method, Checkpoint checkpoint)
    {
        double reach = memory.Critical(options.Tail) * Math.Sqrt(Concordance.Variance(new(points.Cells), heights));
        return ((long)Math.Clamp(Math.Round((points.Pairs - reach) / 2), 0, points.Pairs), options.Level, PValueMethod.Asymptotic);
    }
}
