namespace RankTests;

/// <summary>
/// The process W(τ) = Σ d aᵢ(τ) for orthonormal tested columns d, which tends to a Brownian bridge if they have no effect
/// (Gutenbrunner et al., Theorem 3.3). It is straight between the knots of the path.
/// </summary>
internal sealed class RankScoreBridge
{
    private const int MostPlotted = 1000;

    // The process of each column at each knot, and then their length, which is signed if there is one column.
    private readonly double[][] processes;
    private readonly double[] heights;

    private RankScoreBridge(QuantilePath path, TestedColumns tested, Alternative alternative, CancellationToken token)
    {
        Path = path;
        Tested = tested;
        Side = alternative == Alternative.TwoSided ? 0 : alternative == Alternative.Greater ? 1 : -1;
        processes = Array.ConvertAll(tested.Influences, influence => Sums(influence, token));
        double Length(int knot) => SmallVector.Length(At(knot));
        heights = processes.Length == 1 ? processes[0] : [.. Enumerable.Range(0, path.Knots.Length).Select(Length)];
    }

    public QuantilePath Path { get; }

    public TestedColumns Tested { get; }

    /// <inheritdoc cref="Evidence.Side"/>
    public int Side { get; }

    public static AnyQuantileResult Test(LinearModel model, Columns tested, RegressionRankScoreOptions options, CancellationToken token)
    {
        if (options.Scores != default)
        {
            throw new ArgumentException("The test of any quantile has no score function. Leave Scores unset.", nameof(options));
        }

        var columns = new TestedColumns(model, tested, options, token);
        QuantilePath path = PathSolver.Solve(new(model), RisingProgress.Of(options.Progress, to: 0.5), token);
        var bridge = new RankScoreBridge(path, columns, options.Alternative, token);
        int peak = Enumerable.Range(0, bridge.heights.Length).MaxBy(knot => bridge.Distance(bridge.heights[knot]));
        double statistic = bridge.Distance(bridge.heights[peak]) + 0.0;
        RegressionRankScoreOptions testing = options with { Progress = RisingProgress.Of(options.Progress, from: 0.5) };
        int[] plotted = bridge.Plotted(peak);
        return new(Significance.Of(new BridgeNull(bridge, token), Extremes.AtLeast(statistic, tolerance: 1e-9), testing, token))
        {
            Statistic = statistic,
            Tau = path.Knots[peak],
            DegreesOfFreedom = columns.Count,
            Alternative = options.Alternative,
            Taus = Indexing.Gather(path.Knots, plotted),
            Process = Indexing.Gather(bridge.heights, plotted),
            Size = model.Size,
            Omitted = model.Omitted,
        };
    }

    /// <summary>The statistic if the process were seen at some knots only, and perhaps were that of the raw columns.</summary>
    public double StatisticAt(int[] knots, RawColumns? raw) =>
        Math.Max(knots.Max(knot => Distance(raw is null ? heights[knot] : Math.CopySign(raw.Length(At(knot)), heights[knot]))), 0);

    private double[] At(int knot) => Array.ConvertAll(processes, process => process[knot]);

    private double Distance(double height) => Side == 0 ? Math.Abs(height) : Side * height;

    // The knots of a short path, and otherwise the first and last in each of many equal stretches, with the peak.
    private int[] Plotted(int peak)
    {
        double[] knots = Path.Knots.ToArray();
        int Stretch(int knot) => (int)(knots[knot] * MostPlotted / 2);
        bool IsShown(int knot) => knot == 0 || knot == knots.Length - 1 || knot == peak || (knots.Length <= MostPlotted
            ? knots[knot] > knots[knot - 1]
            : Stretch(knot - 1) != Stretch(knot + 1));
        return [.. Enumerable.Range(0, knots.Length).Where(IsShown)];
    }

    // Over a segment the sum changes by g′ times the change in the shift, where g = Σ d x over the rows that are free.
    private double[] Sums(double[] influence, CancellationToken token)
    {
        PathProblem problem = Path.Problem;
        double[] d = problem.Source.Merge([.. influence.Zip(problem.Model.Counts, (own, count) => own * count)]);
        var starting = new Buckets<BasicInterval>(Path.Intervals, Path.Segments + 1, interval => interval.From);
        var ending = new Buckets<BasicInterval>(Path.Intervals, Path.Segments + 1, interval => interval.To);
        var g = new DoubleDouble[problem.Width];
        void AddRows(ReadOnlySpan<BasicInterval> intervals, int sign)
        {
            foreach (BasicInterval interval in intervals)
            {
                for (int k = 0; k < g.Length && !Path.IsLeap(interval.From); k++)
                {
                    g[k] += problem.Entry(interval.Row, k) * (sign * d[interval.Row]);
                }
            }
        }

        var sums = new double[Path.Segments + 1];
        double total = Vectors.Sum(d);
        DoubleDouble sum = 0;
        for (int segment = 0; segment < Path.Segments - 1; segment++)
        {
            token.ThrowIfCancellationRequested();
            AddRows(ending[segment], -1);
            AddRows(starting[segment], 1);
            foreach (BasicInterval interval in Path.IsLeap(segment) ? starting[segment] : [])
            {
                sum += d[interval.Row] * (interval.Last - interval.First);
            }

            for (int k = 0; k < g.Length; k++)
            {
                sum += g[k] * (Path.Shift(segment + 1)[k] - Path.Shift(segment)[k]);
            }

            // The scores are taken about 1 − τ. What is left of an exact fit is rounding.
            double height = sum.Value + (Path.Knots[segment + 1] * total);
            sums[segment + 1] = Math.Abs(height) > 1e-10 ? height : 0;
        }

        return sums;
    }
}
