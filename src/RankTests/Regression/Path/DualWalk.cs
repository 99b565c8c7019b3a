using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>
/// Follows the solution of the dual programme, max y′a subject to X′a = c and 0 ≤ a ≤ 1, while c moves along a line.
/// With c = (1 − τ) X′1 the a are the regression rank scores, and the multipliers β the regression quantile (Gutenbrunner et al., 1.5).
/// </summary>
/// <remarks>
/// <para>
/// Rows above the plane x′β have a = 1 and rows below it a = 0. When more than p rows lie on it, many a are optimal.
/// We take the one with the least Σ a², which is unique and so owes nothing to the order of the rows. It has the form
/// a = x′λ cut off at 0 and 1, for one vector λ.
/// </para>
/// <para>
/// While the free rows can absorb the change in c, λ moves and β stands still. When they cannot, the plane turns about them
/// until it meets other rows. Without ties that is the parametric simplex method, pivot for pivot.
/// </para>
/// <para>
/// If the rows on a plane are nearly collinear, λ grows without bound and the scores lose their digits. See <see cref="TieDoubts"/>.
/// </para>
/// </remarks>
internal sealed class DualWalk : IWalk
{
    // What is left of a walk when it is only the rounding in the sum of its steps.
    private const double Arrived = 1e-11;

    private readonly PathProblem problem;
    private readonly CancellationToken token;
    private readonly RowState[] states;
    private readonly List<int> onPlane = [];
    private readonly FreeRows free;
    private readonly Junction junction;
    private readonly TieDoubts doubts;
    private readonly RayCaster beta;
    private readonly RayCaster lambda;
    private readonly double[] v;
    private readonly double[] minusV;
    private PathRecorder? recorder;
    private double[]? roughMedian;

    public DualWalk(PathProblem problem, CancellationToken token)
    {
        this.token = token;
        this.problem = problem;
        states = new RowState[problem.Count];
        free = new(problem);
        junction = new(problem, free, states, SetState);
        doubts = new(problem);
        beta = new(problem, (ResponseScale.RelativeTolerance, problem.Scale.Tolerance), row => (problem.Y[row], 0));
        lambda = new(problem, (1e-13, 1e-12), _ => (0.5, 0.5));
        v = new double[problem.Width];
        minusV = new double[problem.Width];
    }

    public ReadOnlySpan<double> Beta => beta.Point;

    /// <summary>Whether more observations lie on the plane than it takes to fix it.</summary>
    public bool IsTied => CountOnPlane > problem.Width;

    public double Resolution => 0;

    private double CountOnPlane { get; set; }

    /// <summary>Walks to the solution at one τ. Returns false if it gives up.</summary>
    public bool Solve(double tau)
    {
        StartAt(RoughFit.Of(problem, tau, token));
        return MoveTo(problem.Constraints(tau));
    }

    public bool StartAtMedian()
    {
        if (roughMedian is null && doubts.BlurTies(token))
        {
            return false;
        }

        StartAt(roughMedian ??= RoughFit.Of(problem, 0.5, token));
        return MoveTo(problem.Constraints(0.5));
    }

    public bool Follow(double end, PathRecorder recorder)
    {
        this.recorder = recorder;
        doubts.NotePlane(beta, onPlane);
        return MoveTo(problem.Constraints(end));
    }

    public bool IsFree(int row) => states[row] == RowState.Free;

    public double Score(int row) => states[row] switch
    {
        RowState.Free => Math.Clamp(SmallVector.Dot(problem.Row(row), lambda.Point), 0, 1),
        RowState.One => 1,
        _ => 0,
    };

    // Takes any plane, with a c for which that plane is optimal.
    private void StartAt(ReadOnlySpan<double> plane)
    {
        recorder = null;
        CountOnPlane = 0;
        onPlane.Clear();
        free.Clear();
        plane.CopyTo(beta.Point);
        Array.Clear(lambda.Point);
        lambda.Point[0] = 0.5;
        double tolerance = beta.Tolerance;
        for (int row = 0; row < problem.Count; row++)
        {
            token.ThrowIfCancellationRequested();
            double residual = problem.Y[row] - SmallVector.Dot(problem.Row(row), plane);
            states[row] = residual > 0 ? RowState.One : RowState.Zero;
            LeavePlane(row);
            if (Math.Abs(residual) <= tolerance * problem.Norms[row])
            {
                JoinPlane(row);
                SetState(row, RowState.Free);
            }
        }

        beta.Reset([.. Enumerable.Range(0, problem.Count)]);
        lambda.Reset(CollectionsMarshal.AsSpan(onPlane));
    }

    // Walks until X′a = c.
    private bool MoveTo(ReadOnlySpan<double> c)
    {
        double[] s = Excess(c);
        junction.Clear();
        long stepsLeft = (100L + (20 * problem.Width)) * (100 + problem.Count);
        long idle = 0;
        for (double left = SmallVector.Size(s) > 1e-14 * problem.Model.TotalWeight ? 1 : 0; left > 0;)
        {
            if (junction.Resolve(s, v, token) is not bool canAdvance || (!canAdvance && !Turn()))
            {
                return false;
            }

            double t = canAdvance ? Advance(left) : 0;
            left -= t;
            idle = t > 0 ? 0 : idle + 1;
            bool stalled = idle > 100 + (10 * problem.Width) + problem.Count || --stepsLeft < 0;
            if (stalled || (recorder is not null && t > 0 && doubts.AreTooGreat(t, IsTied, lambda.Point)))
            {
                return false;
            }
        }

        return true;
    }

    // X′a − c.
    private double[] Excess(ReadOnlySpan<double> c)
    {
        DoubleDouble[] sums = [.. c.ToArray().Select(value => (DoubleDouble)(-value))];
        for (int row = 0; row < problem.Count; row++)
        {
            double share = problem.Weights[row] * Score(row);
            for (int k = 0; share > 0 && k < sums.Length; k++)
            {
                sums[k] += DoubleDouble.Product(share, problem.Row(row)[k]);
            }
        }

        return [.. sums.Select(sum => sum.Value)];
    }

    // Moves the free scores until one more reaches a bound, or a held one comes free. Returns the share of the walk covered.
    private double Advance(double left)
    {
        double t = CastScores(left);
        bool arrives = t > 0 && left - t <= Arrived;
        if (t > 0)
        {
            recorder?.Advance(arrives ? 0 : left - t, t, v, Beta, IsTied);
        }

        if (!arrives)
        {
            Meet(moved: t > 0);
        }

        return arrives ? left : t;
    }

    // Follows v without changing any score: first to a row that is on the plane but held, and failing that to rows off it.
    private bool Turn()
    {
        double t = free.Count < onPlane.Count ? CastScores(double.PositiveInfinity) : double.PositiveInfinity;
        if (double.IsPositiveInfinity(t))
        {
            if (double.IsPositiveInfinity(beta.Cast(v, double.PositiveInfinity)))
            {
                return false;
            }

            ExchangeRowsOnPlane();
            doubts.NotePlane(beta, onPlane);
            CastScores(double.PositiveInfinity);
        }

        Meet(moved: t > 0);
        return true;
    }

    private double CastScores(double limit)
    {
        for (int k = 0; k < v.Length; k++)
        {
            minusV[k] = -v[k];
        }

        return lambda.Cast(minusV, limit);
    }

    // Rows that were at a bound stay in the junction until the path has moved on.
    private void Meet(bool moved)
    {
        if (moved)
        {
            junction.Clear();
        }

        foreach (RayCaster.Contact contact in lambda.Contacts)
        {
            RowState state = states[contact.Row];
            junction.Add(contact.Row, state != RowState.Free ? state : contact.Rate > 0 ? RowState.One : RowState.Zero);
        }
    }

    private void ExchangeRowsOnPlane()
    {
        DropRowsLeftBehind();

        // The part of λ along v is now free to choose. Take it so that the first newcomer is just at its bound and none is past it.
        double t = double.PositiveInfinity;
        foreach (RayCaster.Contact contact in beta.Contacts)
        {
            ReadOnlySpan<double> x = problem.Row(contact.Row);
            t = Math.Min(t, (SmallVector.Dot(x, lambda.Point) - Score(contact.Row)) / SmallVector.Dot(x, v));
            JoinPlane(contact.Row);
        }

        SmallVector.Add(lambda.Point, -t, v);
        lambda.Reset(CollectionsMarshal.AsSpan(onPlane));
    }

    private void DropRowsLeftBehind()
    {
        double parallel = RayCaster.Parallel * SmallVector.Size(v);
        int kept = 0;
        for (int i = 0; i < onPlane.Count; i++)
        {
            int row = onPlane[i];
            if (IsFree(row) || Math.Abs(SmallVector.Dot(problem.Row(row), v)) <= parallel * problem.Norms[row])
            {
                onPlane[kept++] = row;
            }
            else
            {
                CountOnPlane -= problem.Counts[row];
                LeavePlane(row);
            }
        }

        CollectionsMarshal.SetCount(onPlane, kept);
    }

    private void JoinPlane(int row)
    {
        onPlane.Add(row);
        CountOnPlane += problem.Counts[row];
        beta.SetWalls(row, double.NegativeInfinity, double.PositiveInfinity);
        SetScoreWalls(row);
    }

    private void LeavePlane(int row)
    {
        bool above = states[row] == RowState.One;
        beta.SetWalls(row, above ? double.NegativeInfinity : problem.Y[row], above ? problem.Y[row] : double.PositiveInfinity);
    }

    // From held to free, or back.
    private void SetState(int row, RowState state)
    {
        if (state == RowState.Free)
        {
            recorder?.Release(row, Score(row));
            free.Add(row);
        }
        else
        {
            recorder?.Hold(row, state == RowState.One ? 1 : 0);
            free.Remove(row);
        }

        states[row] = state;
        SetScoreWalls(row);
    }

    private void SetScoreWalls(int row)
    {
        (double lower, double upper) = states[row] switch
        {
            RowState.Free => (0, 1),
            RowState.One => (1, double.PositiveInfinity),
            _ => (double.NegativeInfinity, 0.0),
        };
        lambda.SetWalls(row, lower, upper);
    }
}
