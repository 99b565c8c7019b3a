using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>All the rank-score functions and regression quantiles in O(np) memory.</summary>
/// <remarks>
/// Between knots every free score changes by x′Δλ. So it is enough to keep the running sum of the Δλ, called the shift,
/// and the intervals in which each row is free. Outside them its score stays as it was. Segment k runs from knot k to knot k + 1.
/// </remarks>
internal sealed class QuantilePath
{
    /// <summary>A segment with a shorter range of τ is a step between events that are simultaneous but for rounding.</summary>
    public const double Instant = 1e-12;

    private readonly List<double> knots;
    private readonly List<DoubleDouble> shifts;
    private readonly List<double> planes;
    private readonly List<bool> leaps;
    private readonly Buckets<BasicInterval> intervals;

    /// <param name="problem">The rows.</param>
    /// <param name="knots">Values of τ from 0 to 1.</param>
    /// <param name="shifts">A vector for each knot.</param>
    /// <param name="planes">A vector for each segment.</param>
    /// <param name="leaps">A flag for each segment.</param>
    /// <param name="intervals">In ascending order for each row.</param>
    public QuantilePath(
        PathProblem problem,
        List<double> knots,
        List<DoubleDouble> shifts,
        List<double> planes,
        List<bool> leaps,
        List<BasicInterval> intervals)
    {
        Problem = problem;
        this.knots = knots;
        this.shifts = shifts;
        this.planes = planes;
        this.leaps = leaps;
        this.intervals = new(CollectionsMarshal.AsSpan(intervals), problem.Count, interval => interval.Row);
    }

    public PathProblem Problem { get; }

    /// <summary>Whether some plane holds more observations than it takes to fix it.</summary>
    public required bool IsTied { get; init; }

    /// <inheritdoc cref="IWalk.Resolution"/>
    public required double Resolution { get; init; }

    public ReadOnlySpan<double> Knots => CollectionsMarshal.AsSpan(knots);

    public int Segments => knots.Count - 1;

    /// <summary>Every interval, row by row.</summary>
    public ReadOnlySpan<BasicInterval> Intervals => intervals.All;

    public ReadOnlySpan<BasicInterval> IntervalsOf(int row) => intervals[row];

    public ReadOnlySpan<DoubleDouble> Shift(int knot) => CollectionsMarshal.AsSpan(shifts).Slice(knot * Problem.Width, Problem.Width);

    public ReadOnlySpan<double> Plane(int segment) => CollectionsMarshal.AsSpan(planes).Slice(segment * Problem.Width, Problem.Width);

    /// <summary>Whether the scores go straight from their first values to their last over a segment, whatever the shift.</summary>
    public bool IsLeap(int segment) => leaps[segment];

    /// <summary>The k with points[k] &lt; τ ≤ points[k + 1], or 0 for τ = 0.</summary>
    public static int Interval(List<double> points, double tau) =>
        (int)Math.Max(0, Search.CountWhile(points.Count, k => points[(int)k] < tau) - 1);

    /// <summary>0, the values of τ at which the plane changes, and 1; and a segment with the plane between each two.</summary>
    public (List<double> Breakpoints, List<int> Segments) Steps()
    {
        List<double> breakpoints = [0];
        List<int> segments = [];
        double reached = 0;
        for (int k = 0; k < Segments; k++)
        {
            if (knots[k + 1] - knots[k] <= Instant || leaps[k])
            {
                continue;
            }

            if (segments.Count == 0)
            {
                segments.Add(k);
            }
            else if (!Plane(k).SequenceEqual(Plane(segments[^1])))
            {
                // The instants between two planes go to the one farther from the median.
                breakpoints.Add(Math.Clamp(0.5, reached, knots[k]));
                segments.Add(k);
            }

            reached = knots[k + 1];
        }

        breakpoints.Add(1);
        return (breakpoints, segments);
    }

    public double Score(int row, double tau)
    {
        double score = 1;
        foreach (BasicInterval interval in intervals[row])
        {
            if (knots[interval.From] >= tau)
            {
                break;
            }

            score = interval.Last;
            if (tau <= knots[interval.To])
            {
                int k = Interval(knots, tau);
                return double.Lerp(Score(interval, k), Score(interval, k + 1), (tau - knots[k]) / (knots[k + 1] - knots[k]));
            }
        }

        return score;
    }

    /// <summary>The corners of a row's function, in ascending order of τ.</summary>
    public List<RankScorePoint> Corners(int row)
    {
        List<RankScorePoint> corners = [new(0, 1)];
        foreach (BasicInterval interval in intervals[row])
        {
            for (int k = interval.From; k <= interval.To && knots[k] < 1; k++)
            {
                // A score can move a long way between two knots that are the same double.
                var corner = new RankScorePoint(Math.Max(knots[k], Math.BitIncrement(corners[^1].Tau)), Score(interval, k));
                if (corner.Tau == knots[k] || Math.Abs(corner.Score - corners[^1].Score) > 1e-9)
                {
                    corners.Add(corner);
                }
            }
        }

        corners.Add(new(1, 0));
        return corners;
    }

    /// <summary>b = −∫ φ da for each distinct row (Gutenbrunner et al., 2.7), in O(p) for each knot and each interval.</summary>
    public double[] Integrate(ScoreGenerator phi, CancellationToken token)
    {
        int p = Problem.Width;
        using var scratch = new Scratch<DoubleDouble>(shifts.Count);
        Span<DoubleDouble> sums = scratch.Span;
        sums[..p].Clear();
        for (int k = 1; k < knots.Count; k++)
        {
            token.ThrowIfCancellationRequested();
            double mean = phi.MeanOver(knots[k - 1], knots[k]);
            for (int at = k * p; at < (k + 1) * p; at++)
            {
                sums[at] = sums[at - p] - (mean * (shifts[at] - shifts[at - p]));
            }
        }

        var scores = new double[Problem.Count];
        foreach (BasicInterval interval in Intervals)
        {
            token.ThrowIfCancellationRequested();
            scores[interval.Row] += leaps[interval.From]
                ? phi.MeanOver(knots[interval.From], knots[interval.To]) * (interval.First - interval.Last)
                : Change(interval.Row, sums.Slice(interval.From * p, p), sums.Slice(interval.To * p, p));
        }

        return scores;
    }

    private double Score(BasicInterval interval, int knot) => knot == interval.To
        ? interval.Last
        : Math.Clamp(interval.First + Change(interval.Row, Shift(interval.From), Shift(knot)), 0, 1);

    private double Change(int row, ReadOnlySpan<DoubleDouble> from, ReadOnlySpan<DoubleDouble> to)
    {
        DoubleDouble change = 0;
        for (int k = 0; k < from.Length; k++)
        {
            change += Problem.Entry(row, k) * (to[k] - from[k]);
        }

        return change.Value;
    }
}
