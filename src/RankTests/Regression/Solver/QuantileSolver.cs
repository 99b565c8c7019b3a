namespace RankTests;

/// <summary>Solves the programme for one right-hand side, and returns nothing that <see cref="Certificate"/> has not passed.</summary>
/// <remarks>
/// The interior-point method gets near, on few of the rows, and Newton's method finishes. If the answer fails its certificate,
/// Newton's method starts again alone: on all the rows, in orthonormal columns, from a band as wide as the responses.
/// </remarks>
internal sealed class QuantileSolver
{
    // Double-double arithmetic still gives scores to 1e-14 when |β|/ε is this large.
    private const double Range = 1e18;

    private readonly QuantileProblem problem;
    private readonly CancellationToken token;
    private readonly Coordinates coordinates;
    private readonly Preprocessing preprocessing;

    public QuantileSolver(QuantileProblem problem, CancellationToken token)
    {
        this.problem = problem;
        this.token = token;
        coordinates = Coordinates.Of(problem, token);
        preprocessing = new(coordinates, token);
    }

    /// <summary>Lets a test spoil or watch each attempt before it is checked.</summary>
    internal Func<Attempt, Attempt> Inspect { get; init; } = attempt => attempt;

    /// <summary>The regression quantile, and the plane in the solver's columns, from which nearby programmes can start.</summary>
    public (Plane Plane, double[]? Start) Fit(double tau)
    {
        Constraints constraints = Constraints.At(tau, problem.Width).Magnify(problem.Model.Rows).Magnified;
        foreach (Attempt attempt in Attempts(constraints, null))
        {
            Plane? rival = attempt.Vertex?.MayHaveRivals == true ? RivalPlanes.Choose(problem, tau, token) : null;
            if (Proven(attempt, constraints, rival) is Plane plane)
            {
                return (plane, attempt.Coordinates == coordinates ? attempt.Vertex!.Plane.Rounded() : null);
            }
        }

        throw Certificate.Failure();
    }

    /// <summary>a − (1 − τ) for each row of the model, and whether more observations lie on the plane than it takes to fix it.</summary>
    public (double[] Scores, bool Tied) Scores(double tau)
    {
        (Constraints constraints, double factor) = Constraints.At(tau, problem.Width).Magnify(problem.Model.Rows);
        foreach (Attempt attempt in Attempts(constraints, null).Where(attempt => attempt.Vertex is not null))
        {
            bool rivals = attempt.Vertex!.MayHaveRivals;
            if (attempt.Vertex.RankScores() is not (double[] found, double slack)
                || (rivals ? IsTiedAmongRivals(attempt, tau, constraints) : attempt.Vertex.IsTied) is not bool tied)
            {
                continue;
            }

            double[] scores = problem.Expand(attempt.Rows.AllScores(found));
            if (Certificate.ProvesOptimal(problem.Model, constraints, PlaneOf(attempt, 0).Rescaled, scores, slack, token))
            {
                return (Array.ConvertAll(scores, a => (a - (1 - constraints.Tau)) / factor), tied);
            }
        }

        throw Certificate.Failure();
    }

    /// <summary>The plane when the constraint on one coefficient's column is moved, or null if no scores can meet that.</summary>
    /// <param name="tau">The quantile.</param>
    /// <param name="coefficient">Its index, with 0 for the intercept.</param>
    /// <param name="move">The value that x̃′a / √(x̃′x̃) must have, where x̃ is what the other columns leave of that column.</param>
    /// <param name="start">What <see cref="Fit"/> returned.</param>
    public Plane? Moved(double tau, int coefficient, double move, double[]? start)
    {
        // The coefficient is a multiple of h′β, and x̃′x̃ is 1 / h′(X′X)⁻¹h.
        double[] h = coefficient == 0
            ? [1, .. problem.Model.Regressors.Select(column => -column.Offset / column.Unit)]
            : [.. Enumerable.Range(0, problem.Width).Select(k => k == coefficient ? 1.0 : 0)];
        double length = move / Math.Sqrt(coordinates.Leverage(h));
        Constraints constraints = new Constraints(tau, [.. h.Select(entry => length * entry)]).Magnify(problem.Model.Rows).Magnified;
        foreach (Attempt attempt in Attempts(constraints, start, Math.Abs(move)))
        {
            if (attempt.Ray is not null && Certificate.ProvesInfeasible(problem.Model, constraints, attempt.Ray, token))
            {
                return null;
            }

            if (Proven(attempt, constraints) is Plane plane)
            {
                return plane;
            }
        }

        throw Certificate.Failure();
    }

    private IEnumerable<Attempt> Attempts(Constraints constraints, double[]? start, double? move = null)
    {
        yield return Inspect(ByInteriorPoint(constraints, start, move));

        Coordinates orthonormal = coordinates as OrthonormalCoordinates ?? new OrthonormalCoordinates(problem, token);
        PreciseVector target = Target(orthonormal, constraints);
        PreciseVector? tilted = move is null ? Tilted(orthonormal, target, constraints.Tau) : null;
        double[] level = LevelPlane(orthonormal, constraints.Tau);
        yield return Inspect(Finish(orthonormal, new(orthonormal.Programme), target, tilted, level, problem.Scale.Typical));
    }

    private Attempt ByInteriorPoint(Constraints constraints, double[]? start, double? move)
    {
        PreciseVector target = Target(coordinates, constraints);
        PreciseVector? tilted = move is null ? Tilted(coordinates, target, constraints.Tau) : null;

        // A moved constraint carries the plane past about move × √n rows, and more where their leverage is high.
        (WorkingSet rows, InteriorFit fit) = start is null || move is null
            ? preprocessing.FromAfar(constraints.Tau, tilted ?? target, LevelPlane(coordinates, constraints.Tau))
            : preprocessing.FromNear(target, start, 12 * move.Value * Math.Sqrt(problem.Count));
        return fit.Ray is null
            ? Finish(coordinates, rows, target, tilted, fit.Beta, fit.Band)
            : new(coordinates, rows, null, RayOf(coordinates, PreciseVector.Of(fit.Ray)));
    }

    private Attempt Finish(Coordinates used, WorkingSet rows, PreciseVector target, PreciseVector? tilted, double[] start, double width)
    {
        double resolution = SmoothedFit.Resolution(problem.Scale);
        PreciseVector remainder = rows.Remainder(target);
        var fit = new SmoothedFit(rows.Programme, PreciseVector.Of(start), width, Range, token);
        bool solved = (tilted is null || fit.Solve(rows.Remainder(tilted), resolution)) && fit.Solve(remainder, resolution);
        Vertex? vertex = solved ? Vertex.Of(rows.Programme, fit, remainder) : null;
        return new(used, rows, vertex, fit.Ray is null ? null : RayOf(used, fit.Ray));
    }

    private PreciseVector Target(Coordinates used, Constraints constraints)
    {
        PreciseVector target = used.Row(constraints.Shift);
        target.Add((DoubleDouble)1 - constraints.Tau, used.Totals(token));
        return target;
    }

    // A step in τ that moves the scores together by a thousandth.
    private double Tilt(double tau) => Math.Min(1e-3 / problem.Model.Rows, (1 - tau) / 4);

    // Some of the rivals may be tied and others not. Failing the choice of a small model, the scores just above τ decide.
    private bool? IsTiedAmongRivals(Attempt attempt, double tau, Constraints constraints)
    {
        PreciseVector above = Target(attempt.Coordinates, constraints with { Tau = constraints.Tau + Tilt(constraints.Tau) });
        return RivalPlanes.IsTied(problem, tau, token) ?? attempt.Vertex!.IsTiedAt(attempt.Rows.Remainder(above), token);
    }

    // Where many planes are equally good, a τ that is a little higher, and differs a little from row to row, picks a corner among them.
    private PreciseVector Tilted(Coordinates used, PreciseVector target, double tau)
    {
        double tilt = Tilt(tau);
        using var scratch = new Scratch<double>(problem.Count);
        Span<double> lifts = scratch.Span;
        for (int row = 0; row < lifts.Length; row++)
        {
            lifts[row] = problem.Weights[row] * tilt * (0.5 + Indexing.Jitter(row));
        }

        PreciseVector tilted = target.Copy();
        tilted.Add(-1, used.Programme.X.TransposeTimes(lifts, token));
        return tilted;
    }

    // No slopes, and the τ-th quantile of y for the intercept.
    private double[] LevelPlane(Coordinates used, double tau)
    {
        double[] y = problem.Model.Y;
        var plane = new double[problem.Width];
        plane[used.Programme.X.Intercept] = problem.Scale.Apply(y[Math.Min((int)(tau * y.Length), y.Length - 1)]);
        return plane;
    }

    private static double[] RayOf(Coordinates used, PreciseVector ray) => [.. used.ModelCoefficients(ray).Select(entry => entry.Value)];

    private Plane PlaneOf(Attempt attempt, double noise) =>
        new(problem, attempt.Coordinates.ModelCoefficients(attempt.Vertex!.Plane), noise);

    // The first that passes of a preferred plane, the attempt's with tidy coefficients, and that as it was found.
    private Plane? Proven(Attempt attempt, Constraints constraints, Plane? preferred = null)
    {
        if (attempt.Vertex is null)
        {
            return null;
        }

        double size = Math.Min(SmallVector.Size(attempt.Vertex.Plane.Rounded()), 10 * problem.Scale.Typical);
        double[] scores = problem.Expand(attempt.Rows.AllScores(attempt.Vertex.Proof));
        return new[] { problem.Scale.ToleranceAt(size) / 4, 0 }
            .Select(noise => PlaneOf(attempt, noise))
            .Prepend(preferred)
            .OfType<Plane>()
            .FirstOrDefault(plane => Certificate.ProvesOptimal(problem.Model, constraints, plane.Rescaled, scores, 0, token));
    }

    /// <summary>What one method found: a vertex, or a ray that seems to show that there is none, or neither.</summary>
    internal sealed record Attempt(Coordinates Coordinates, WorkingSet Rows, Vertex? Vertex, double[]? Ray);
}
