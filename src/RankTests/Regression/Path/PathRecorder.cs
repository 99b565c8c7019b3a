using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Walks from the median to either end and writes down the path.</summary>
/// <remarks>
/// A gross outlier draws the extreme planes far out, and a walk that came back from there would have lost its digits.
/// Walking outwards never comes back.
/// </remarks>
internal sealed class PathRecorder
{
    // A solution that holds for a shorter range of τ is a step between events that are simultaneous but for rounding.
    private const double Instant = 1e-12;

    private readonly QuantileProblem problem;
    private readonly Checkpoint checkpoint;
    private readonly List<double> knots;
    private readonly List<double> shifts;
    private readonly List<Spell> spells;
    private readonly List<double>? planes;
    private readonly List<double> breakpoints = [];

    // For each free row, the knot at which it came free and its score there.
    private readonly (int Knot, double Score)[] releases;
    private readonly double[] shift;

    private bool ascending;
    private bool tied;
    private int percent;

    private PathRecorder(QuantileProblem problem, bool withCoefficients, Checkpoint checkpoint)
    {
        this.problem = problem;
        this.checkpoint = checkpoint;

        // Untied data with a few columns have about 1.6 breakpoints a row.
        int expected = (int)Math.Min(1.8 * problem.Count, (double)Array.MaxLength / problem.Width);
        knots = new(expected) { 0.5 };
        shifts = new(expected * problem.Width);
        spells = new(expected);
        planes = withCoefficients ? new(expected * problem.Width) : null;
        releases = new (int, double)[problem.Count];
        shift = new double[problem.Width];
        shifts.AddRange(shift);
    }

    public static QuantilePath Record(QuantileProblem problem, bool withCoefficients, Checkpoint checkpoint)
    {
        var recorder = new PathRecorder(problem, withCoefficients, checkpoint);
        double[] start = RoughFit.Of(problem, 0.5, checkpoint.Token);
        var walk = new DualWalk(problem);
        recorder.WalkHalf(walk, start);
        recorder.TurnRound();
        recorder.WalkHalf(walk, start);
        return new(problem, recorder.knots, recorder.shifts, recorder.spells, recorder.tied)
        {
            Breakpoints = recorder.breakpoints,
            Planes = recorder.planes ?? [],
        };
    }

    /// <summary>Notes that λ has moved by −t v, with this share of the half still to go.</summary>
    public void Advance(double left, double t, ReadOnlySpan<double> v, DualWalk walk)
    {
        double from = knots[^1];
        double to = ascending ? 1 - (left / 2) : left / 2;
        SmallVector.Add(shift, -t, v);
        knots.Add(to);
        shifts.AddRange(shift);
        if (Math.Abs(to - from) > Instant)
        {
            tied |= walk.IsTied;
            NotePlane(walk.Beta, to);
        }

        int reached = (int)(50 * (ascending ? 2 - left : 1 - left));
        if (reached > percent && reached < 100)
        {
            percent = reached;
            checkpoint.Reach(percent / 100.0);
        }
    }

    public void Release(int row, double score) => releases[row] = (knots.Count - 1, score);

    public void Hold(int row, double score)
    {
        (int knot, double first) = releases[row];
        if (knot < knots.Count - 1)
        {
            spells.Add(new(row, knot, knots.Count - 1, first, score));
        }
    }

    // Both halves reach the median from the same start, and so in the very same state.
    private void WalkHalf(DualWalk walk, double[] start)
    {
        walk.Solve(0.5, start, checkpoint.Token);
        IEnumerable<int> freeRows = Enumerable.Range(0, problem.Count).Where(walk.IsFree);
        foreach (int row in freeRows)
        {
            Release(row, walk.Score(row));
        }

        double end = ascending ? 1 : 0;
        if (!walk.MoveTo(problem.Constraints(end), checkpoint.Token, this) && Math.Abs(knots[^1] - end) > 1e-8)
        {
            throw DualWalk.Stalled();
        }

        foreach (int row in freeRows)
        {
            Hold(row, 1 - end);
        }

        knots[^1] = end;
        if (planes is not null)
        {
            breakpoints[^1] = end;
        }
    }

    // While walking, each plane is kept with the far end of its range.
    private void NotePlane(ReadOnlySpan<double> beta, double to)
    {
        if (planes is null)
        {
            return;
        }

        if (planes.Count > 0 && CollectionsMarshal.AsSpan(planes)[^beta.Length..].SequenceEqual(beta))
        {
            breakpoints[^1] = to;
        }
        else
        {
            planes.AddRange(beta);
            breakpoints.Add(to);
        }
    }

    // Puts the lower half in ascending order, ready for the upper half to be appended.
    private void TurnRound()
    {
        ascending = true;
        Array.Clear(shift);
        knots.Reverse();
        ReverseVectors(shifts);
        ReverseVectors(planes ?? []);
        breakpoints.Reverse();
        breakpoints.Add(0.5);
        spells.Reverse();
        int last = knots.Count - 1;
        foreach (ref Spell spell in CollectionsMarshal.AsSpan(spells))
        {
            spell = new(spell.Row, last - spell.To, last - spell.From, spell.Last, spell.First);
        }
    }

    private void ReverseVectors(List<double> vectors)
    {
        vectors.Reverse();
        for (int start = 0; start < vectors.Count; start += problem.Width)
        {
            vectors.Reverse(start, problem.Width);
        }
    }
}
