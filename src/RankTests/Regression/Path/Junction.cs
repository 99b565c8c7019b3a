using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The rows whose scores stand exactly at 0 or 1 at a turn of the path, and the choice of which of them go free.</summary>
/// <remarks>
/// The scores' rates are −x′v, cut off where they would leave [0, 1]. The v that keeps the constraints minimises the convex function
/// ½ Σ w (x′v)² − s′v, where the sum takes the free rows and those rows of the junction that v moves inwards.
/// Newton's method with an exact line search lowers it at every step, so no number of tied rows can make it cycle.
/// </remarks>
internal sealed class Junction(PathProblem problem, FreeRows free, RowState[] states, Action<int, RowState> setState)
{
    private readonly List<(int Row, RowState Bound)> members = [];
    private readonly bool[] isMember = new bool[problem.Count];
    private readonly List<(double At, int Member, double Curvature)> kinks = [];
    private readonly double[] step = new double[problem.Width];
    private readonly double[] target = new double[problem.Width];

    public void Clear()
    {
        foreach ((int row, _) in members)
        {
            isMember[row] = false;
        }

        members.Clear();
    }

    /// <summary>Adds a row that has reached a bound, with the first guess that it passes on through.</summary>
    public void Add(int row, RowState bound)
    {
        if (!isMember[row])
        {
            isMember[row] = true;
            members.Add((row, bound));
        }

        Flip(row, bound);
    }

    /// <summary>
    /// Settles the members' states and finds v. Returns false if no v keeps the constraints;
    /// v is then a direction in which the plane can turn about the free rows. Returns null if rounding keeps it from settling.
    /// </summary>
    public bool? Resolve(ReadOnlySpan<double> s, Span<double> v, CancellationToken token)
    {
        v.Clear();
        for (int round = 0; round < 50 + (5 * v.Length); round++)
        {
            token.ThrowIfCancellationRequested();
            bool bounded = free.Minimise(s, v, step, out double descent);
            step.CopyTo(target, 0);
            SmallVector.Add(target, bounded ? 1 : 0, v);
            if (AllAgreeWith(target))
            {
                target.CopyTo(v);
                return bounded;
            }

            SmallVector.Add(v, SearchLine(v, descent, curvature: bounded ? descent : 0), step);
        }

        return null;
    }

    private void Flip(int row, RowState bound) => setState(row, states[row] == RowState.Free ? bound : RowState.Free);

    // Positive when a direction moves the row's score inwards from its bound.
    private double Inwards(int member, ReadOnlySpan<double> direction) =>
        (int)members[member].Bound * SmallVector.Dot(problem.Row(members[member].Row), direction);

    private bool AllAgreeWith(ReadOnlySpan<double> direction)
    {
        // Stricter than the ratio test, so that a row settled here is not met again there.
        double tolerance = RayCaster.Parallel / 2 * SmallVector.Size(direction);
        for (int m = 0; m < members.Count; m++)
        {
            int row = members[m].Row;
            double inwards = Inwards(m, direction);
            if ((states[row] == RowState.Free ? -inwards : inwards) > tolerance * problem.Norms[row])
            {
                return false;
            }
        }

        return true;
    }

    // Along the step the function is piecewise quadratic, with a kink wherever a member changes state.
    private double SearchLine(ReadOnlySpan<double> v, double descent, double curvature)
    {
        FindKinks(v);
        double t = 0;
        double peak = curvature;
        foreach ((double at, int member, double change) in kinks)
        {
            if (curvature * (at - t) >= descent && at > t)
            {
                break;
            }

            descent -= curvature * (at - t);
            curvature += change;
            peak = Math.Max(peak, curvature);
            t = at;
            Flip(members[member].Row, members[member].Bound);
            if (curvature <= 1e-12 * peak && (at, member, change) == kinks[^1])
            {
                // What curvature is left is rounding. The next round finds the direction in which the function keeps falling.
                return t + 1;
            }
        }

        return t + (descent / curvature);
    }

    private void FindKinks(ReadOnlySpan<double> v)
    {
        kinks.Clear();
        double tolerance = RayCaster.Parallel / 1000 * SmallVector.Size(step);
        for (int m = 0; m < members.Count; m++)
        {
            int row = members[m].Row;
            double rate = Inwards(m, step);
            int sign = states[row] == RowState.Free ? -1 : 1;
            if (sign * rate > tolerance * problem.Norms[row])
            {
                kinks.Add((Math.Max(0, -Inwards(m, v) / rate), m, sign * problem.Weights[row] * rate * rate));
            }
        }

        CollectionsMarshal.AsSpan(kinks).Sort();
    }
}
