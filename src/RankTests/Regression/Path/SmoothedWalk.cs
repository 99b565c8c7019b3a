using System.Numerics;

namespace RankTests;

/// <summary>Follows the solution of the smoothed programme of <see cref="SmoothedFit"/> across τ.</summary>
/// <remarks>
/// The solution is piecewise linear in τ, with a knot wherever a row enters or leaves the band. The walk never asks whether a row is on
/// the plane or whether the free rows have full rank, which is what makes it sturdy where <see cref="DualWalk"/> is not.
/// When the free rows leave the plane room to turn, it turns a long way in next to no τ, and that needs no case of its own.
/// </remarks>
internal sealed class SmoothedWalk(PathProblem problem, CancellationToken token) : IWalk
{
    // Doubles can still sift the rows near a wall when |β|/ε is this large.
    private const double Range = 1e13;

    // What is left of a walk when it is only the rounding in the sum of its steps.
    private const double Arrived = 1e-12;

    private readonly Programme programme = problem.Coordinates.Programme;
    private readonly NestedShells shells = new(problem);
    private readonly PreciseVector v = new(problem.Width);
    private readonly double[] point = new double[problem.Width];
    private readonly double[] direction = new double[problem.Width];
    private readonly double[] arrival = new double[problem.Width];
    private readonly PreciseVector totals = problem.Coordinates.Totals(token);

    private SmoothedFit? median;
    private Band band = null!;
    private ReportedPlane plane = null!;
    private (int Row, int Wall) crossed;

    public double Resolution { get; } = SmoothedFit.Resolution(problem.Scale);

    // What rounding can hide of a distance from the point.
    private double Margin => 1e-15 * problem.Width * (SmallVector.Size(point) + band.Width);

    public bool StartAtMedian()
    {
        median ??= FitMedian();
        if (median is not null)
        {
            Adopt(median);
        }

        return median is not null;
    }

    public bool IsFree(int row) => band[row] == RowState.Free;

    public double Score(int row) => band.Score(row);

    public bool Follow(double end, PathRecorder recorder)
    {
        // X′Wa falls by so much over the whole half.
        PreciseVector fall = totals.Copy();
        fall.Scale(end - 0.5);
        DoubleDouble left = 1;
        double leap = 0;
        for (long steps = 0; left.Value > 0; steps++)
        {
            if (steps > (100L + (20 * problem.Width)) * (100 + problem.Count))
            {
                return false;
            }

            band.Direction(fall, v);
            (int row, int wall, DoubleDouble t, int level) = NextCrossing(left);
            if (!SuitsBand(SmallVector.Length(arrival)))
            {
                // If one leap does not carry the plane away, the next is longer.
                leap = Math.Max(4 * leap, 2e-11);
                left = left.Value > 2 * leap ? left - leap : left * 0.5;
                if (leap > 1e-7 || !LeapTo(left, end, recorder))
                {
                    return false;
                }

                continue;
            }

            leap = 0;
            bool arrives = (left - t).Value <= Arrived;
            left = arrives ? 0 : left - t;
            recorder.Advance(left.Value, t, v, plane.Coefficients(point), plane.IsTied);
            if (!arrives)
            {
                band.Move(t, v, fall);
                band.Beta.Round(point);
                shells.Centre(level, point, 4 * Margin);
                Cross(row, wall, recorder);
            }
        }

        return true;
    }

    private SmoothedFit? FitMedian()
    {
        PreciseVector target = Target(0.5);
        (_, InteriorFit near) = new Preprocessing(problem.Coordinates, token).FromAfar(0.5, target, new double[problem.Width]);
        return Fit(target, PreciseVector.Of(near.Beta), near.Band) ?? Fit(target, new(problem.Width), problem.Scale.Typical);
    }

    private SmoothedFit? Fit(PreciseVector target, PreciseVector start, double width)
    {
        var fit = new SmoothedFit(programme, start, width, Range, token);
        return fit.Solve(target, Resolution) ? fit : null;
    }

    private PreciseVector Target(DoubleDouble tau)
    {
        PreciseVector target = totals.Copy();
        target.Scale(1 - tau);
        return target;
    }

    private void Adopt(SmoothedFit fit)
    {
        band = new(problem, fit.Beta, fit.Width, token);
        plane = new(problem, band, shells);
        crossed = (-1, 0);
        band.Beta.Round(point);
        shells.Reset([.. Enumerable.Range(0, problem.Count)], row => (problem.Y[row], band.Width / 2));
    }

    // A gross outlier can draw the plane so far out that the band must widen, and the plane may come back.
    private bool SuitsBand(double size) =>
        size <= 4 * Range * band.Width && (band.Width <= Resolution || size >= Range * band.Width / 256);

    // Solves afresh a very little farther on, with a band that suits the plane there.
    private bool LeapTo(DoubleDouble left, double end, PathRecorder recorder)
    {
        double[] before = [.. Enumerable.Range(0, problem.Count).Select(Score)];
        IEnumerable<int> freeRows = Enumerable.Range(0, problem.Count).Where(IsFree);
        foreach (int row in freeRows)
        {
            recorder.Hold(row, before[row]);
        }

        if (Fit(Target(end + ((0.5 - end) * left)), band.Beta, band.Width) is not SmoothedFit fit)
        {
            return false;
        }

        Adopt(fit);
        double[] after = [.. Enumerable.Range(0, problem.Count).Select(Score)];
        recorder.Leap(left.Value, point, before, after);
        foreach (int row in freeRows)
        {
            recorder.Release(row, after[row]);
        }

        return true;
    }

    // The first row to reach a wall along v within a limit, or −1, and the shell that showed it. Doubles sift the rows,
    // and full precision decides among those that are left.
    private (int Row, int Wall, DoubleDouble Step, int Level) NextCrossing(DoubleDouble limit)
    {
        v.Round(direction);
        foreach (ref double entry in direction.AsSpan())
        {
            entry *= band.Width;
        }

        double margin = Margin;
        double growth = 1e-15 * problem.Width * SmallVector.Size(direction);
        (int Row, int Wall, DoubleDouble Step) first = (-1, 0, limit);
        for (int level = 0; ; level++)
        {
            Shell shell = shells[level];
            for (int block = 0; block < shell.BlockCount; block++)
            {
                uint lanes = shell.Sift(block, point, direction, first.Step.Value, margin + (growth * first.Step.Value));
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    // Having just crossed a wall, a row can only seem to cross back by rounding.
                    int row = shell.RowAt((block * Shell.Lanes) + BitOperations.TrailingZeroCount(lanes));
                    if (band.NextWall(row, v) is (int wall, DoubleDouble step) && (step - first.Step).Value < 0 && (row, wall) != crossed)
                    {
                        first = (row, wall, step);
                    }
                }
            }

            point.CopyTo(arrival, 0);
            SmallVector.Add(arrival, first.Step.Value, direction);
            if (shells.Covers(level, arrival, 4 * (margin + (growth * first.Step.Value))))
            {
                return (first.Row, first.Wall, first.Step, level);
            }
        }
    }

    private void Cross(int row, int wall, PathRecorder recorder)
    {
        crossed = (row, wall);
        band.Cross(row, wall);
        if (IsFree(row))
        {
            recorder.Release(row, wall);
            plane.Admit(row);
        }
        else
        {
            recorder.Hold(row, wall);
        }
    }
}
