using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Has a walk go from the median to either end, and writes down the path.</summary>
/// <remarks>
/// A gross outlier draws the extreme planes far out, and a walk that came back from there would have lost its digits.
/// Walking outwards never comes back.
/// </remarks>
internal sealed class PathRecorder
{
    // Near τ = 0 and 1 the plane spins, and rounding can put a row on it for a moment. So short a tie shrinks no score.
    private const double FleetingTie = 1e-8;

    private readonly PathProblem problem;
    private readonly Checkpoint checkpoint;
    private readonly List<double> knots;
    private readonly List<DoubleDouble> shifts;
    private readonly List<double> planes;
    private readonly List<bool> leaps;
    private readonly List<BasicInterval> intervals;

    // For each free row, the knot at which it came free and its score there.
    private readonly (int Knot, double Score)[] releases;
    private readonly PreciseVector shift;

    private bool ascending;
    private int percent;
    private double tiedRange;

    private PathRecorder(PathProblem problem, Checkpoint checkpoint)
    {
        this.problem = problem;
        this.checkpoint = checkpoint;

        // Untied data with a few columns have about 1.6 breakpoints a row.
        int expected = (int)Math.Min(1.8 * problem.Count, (double)Array.MaxLength / problem.Width);
        knots = new(expected) { 0.5 };
        shifts = new(expected * problem.Width);
        planes = new(expected * problem.Width);
        leaps = new(expected);
        intervals = new(expected);
        releases = new (int, double)[problem.Count];
        shift = new(problem.Width);
        AppendShift();
    }

    /// <summary>The path, not yet checked; null if the walk gave up.</summary>
    public static QuantilePath? Record(PathProblem problem, IWalk walk, Checkpoint checkpoint)
    {
        var recorder = new PathRecorder(problem, checkpoint);
        if (!recorder.WalkHalf(walk))
        {
            return null;
        }

        recorder.TurnRound();
        return recorder.WalkHalf(walk)
            ? new(problem, recorder.knots, recorder.shifts, recorder.planes, recorder.leaps, recorder.intervals)
            {
                IsTied = recorder.tiedRange > FleetingTie,
                Resolution = walk.Resolution,
            }
            : null;
    }

    /// <summary>Notes that the free scores have moved by −t x′v, with this share of the half still to go.</summary>
    public void Advance(double left, double t, ReadOnlySpan<double> v, ReadOnlySpan<double> plane, bool tied)
    {
        shift.Add(-t, v);
        AppendSegment(left, plane, tied, leap: false);
    }

    /// <inheritdoc cref="Advance(double, double, ReadOnlySpan{double}, ReadOnlySpan{double}, bool)"/>
    public void Advance(double left, DoubleDouble t, PreciseVector v, ReadOnlySpan<double> plane, bool tied)
    {
        shift.Add(-t, v);
        AppendSegment(left, plane, tied, leap: false);
    }

    /// <summary>Notes that the scores were solved for afresh a very little farther on. Every row must be held beforehand.</summary>
    public void Leap(double left, ReadOnlySpan<double> plane, double[] before, double[] after)
    {
        AppendSegment(left, plane, tied: false, leap: true);
        for (int row = 0; row < before.Length; row++)
        {
            if (before[row] != after[row] || before[row] is > 0 and < 1)
            {
                intervals.Add(new(row, knots.Count - 2, knots.Count - 1, before[row], after[row]));
            }
        }
    }

    public void Release(int row, double score) => releases[row] = (knots.Count - 1, score);

    public void Hold(int row, double score)
    {
        (int knot, double first) = releases[row];
        if (knot < knots.Count - 1)
        {
            intervals.Add(new(row, knot, knots.Count - 1, first, score));
        }
    }

    private bool WalkHalf(IWalk walk)
    {
        if (!walk.StartAtMedian())
        {
            return false;
        }

        IEnumerable<int> freeRows = Enumerable.Range(0, problem.Count).Where(walk.IsFree);
        foreach (int row in freeRows)
        {
            Release(row, walk.Score(row));
        }

        double end = ascending ? 1 : 0;
        if (!walk.Follow(end, this) && Math.Abs(knots[^1] - end) > 1e-8)
        {
            return false;
        }

        foreach (int row in freeRows)
        {
            Hold(row, 1 - end);
        }

        knots[^1] = end;
        return true;
    }

    private void AppendSegment(double left, ReadOnlySpan<double> plane, bool tied, bool leap)
    {
        double to = ascending ? 1 - (left / 2) : left / 2;
        tiedRange += tied ? Math.Abs(to - knots[^1]) : 0;
        knots.Add(to);
        planes.AddRange(plane);
        leaps.Add(leap);
        AppendShift();

        int reached = (int)(50 * (ascending ? 2 - left : 1 - left));
        if (reached > percent && reached < 100)
        {
            percent = reached;
            checkpoint.Reach(percent / 100.0);
        }
    }

    private void AppendShift()
    {
        for (int k = 0; k < shift.Length; k++)
        {
            shifts.Add(shift[k]);
        }
    }

    // Puts the lower half in ascending order, ready for the upper half to be appended.
    private void TurnRound()
    {
        ascending = true;
        shift.Clear();
        knots.Reverse();
        ReverseVectors(shifts);
        ReverseVectors(planes);
        leaps.Reverse();
        intervals.Reverse();
        int last = knots.Count - 1;
        foreach (ref BasicInterval interval in CollectionsMarshal.AsSpan(intervals))
        {
            interval = new(interval.Row, last - interval.To, last - interval.From, interval.Last, interval.First);
        }
    }

    private void ReverseVectors<T>(List<T> vectors)
    {
        vectors.Reverse();
        for (int start = 0; start < vectors.Count; start += problem.Width)
        {
            vectors.Reverse(start, problem.Width);
        }
    }
}
