namespace RankTests;

/// <summary>
/// Any statistic under any scheme: exact by visiting every arrangement, unless the test knows a shortcut, and simulated likewise.
/// </summary>
/// <param name="scores">The scores, in an order within each stratum that does not depend on the order of the rows.</param>
/// <param name="scheme">The rearrangements.</param>
/// <param name="createStatistic">Makes a statistic for each thread. It should be of order 1 or more, for the sake of the tolerance.</param>
internal sealed class PermutationNull(double[] scores, PermutationScheme scheme, Func<ArrangementStatistic> createStatistic)
    : INullModel, ITails
{
    public const string Limit =
        "This exact distribution reaches about 100 million arrangements or tables of counts, and further for sums of whole numbers.";

    public const double Tolerance = 1e-10;

    /// <summary>The arrangements of more values than this are never visited.</summary>
    public const int LongestVisited = 100_000;

    public required bool HasInformation { get; init; }

    public required Func<Extremes, Chance> LimitLaw { get; init; }

    public required Func<NullLaw> CreateLaw { get; init; }

    public NullLaw Law => CreateLaw();

    /// <summary>A better way to the exact law than visiting every arrangement.</summary>
    public (Func<Cost> Cost, Func<Checkpoint, ITails> Law, string Limit)? Shortcut { get; init; }

    public double LogArrangements => scheme.LogCount;

    public Cost ExactCost => Shortcut?.Cost()
        ?? (scores.Length > LongestVisited ? Cost.Unbounded : new((20 + (6 * scores.Length)) * Math.Exp(scheme.LogCount), 0));

    public string ExactLimit => Shortcut?.Limit ?? Limit;

    public Significance Test(Extremes extremes, TestOptions options, CancellationToken token) =>
        Significance.Of(this, extremes with { Tolerance = Tolerance }, options, token);

    public ITails Exact(Checkpoint checkpoint) => Shortcut?.Law(checkpoint) ?? this;

    public Chance Asymptotic(Extremes extremes) => LimitLaw(extremes);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        Simulation.Run(() => new SchemeResampler(scores, scheme, createStatistic()), extremes, settings, checkpoint);

    public Chance AtMost(double x, Checkpoint checkpoint) => Share(1, x, checkpoint);

    public Chance AtLeast(double x, Checkpoint checkpoint) => Share(-1, -x, checkpoint);

    // The share of arrangements with sign × statistic ≤ x.
    private Chance Share(int sign, double x, Checkpoint checkpoint)
    {
        if (double.IsNegativeInfinity(x))
        {
            return Chance.Impossible;
        }

        ArrangementStatistic statisticOf = createStatistic();
        double bound = x + Rounding.Slack(x, Tolerance);
        long hits = 0;
        long all = 0;
        void Count(ReadOnlySpan<double> arrangement)
        {
            hits += sign * statisticOf(arrangement) <= bound ? 1 : 0;
            all++;
        }

        scheme.Visit(scores, Count, checkpoint);
        return Chance.FromCounts(hits, all - hits);
    }
}
