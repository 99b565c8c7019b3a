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

    private readonly CancellationToken token;
    private readonly SolvedQuantiles solved;

    public QuantileSolver(QuantileProblem problem, CancellationToken token)
    {
        this.token = token;
        Problem = problem;
        Coordinates = Coordinates.Of(problem, token);
        Preprocessing = new(Coordinates, token);
        solved = new(Coordinates.Programme, problem.Model, token);
    }

    public QuantileProblem Problem { get; }

    public Coordinates Coordinates { get; }

    public Preprocessing Preprocessing { get; }

    /// <summary>Lets a test spoil or watch each attempt before it is checked.</summary>
    internal Func<Attempt, Attempt> Inspect { get; init; } = attempt => attempt;

    /// <summary>The regression quantile, and the plane in the solver's columns, from which nearby programmes can start.</summary>
    public (Plane Plane, double[]? Start) Fit(double tau)
    {
        Constraints constraints = Constraints.At(tau, Problem.Model).Magnify(Problem.Model.TotalWeight).Magnified;
        foreach (Attempt attempt in Attempts(constraints, null))
        {
            Plane? rival = attempt.Vertex?.MayHaveRivals == true ? RivalPlanes.Choose(Problem, tau, token) : null;
            if (Proven(attempt, constraints, rival) is Plane plane)
            {
                double[]? start = attempt.Coordinates == Coordinates ? attempt.Vertex!.Plane.Rounded() : null;
                if (start is not null)
                {
                    solved.Add(constraints.Tau, start);
                }

                return (plane, start);
            }
        }

        throw Certificate.Failure();
    }

    /// <summary>a − (1 − τ) for each row of the model, and whether more observations lie on the plane than it takes to fix it.</summary>
    public (double[] Scores, bool Tied) Scores(double tau)
    {
        (Constraints constraints, double factor) = Constraints.At(tau, Problem.Model).Magnify(Problem.Model.TotalWeight);
        foreach (Attempt attempt in Attempts(constraints, null).Where(attempt => attempt.Vertex is not null))
        {
            bool rivals = attempt.Vertex!.MayHaveRivals;
            if (attempt.Vertex.RankScores() is not (double[] found, double slack)
                || (rivals ? IsTiedAmongRivals(attempt, tau, constraints) : attempt.Vertex.IsTied) is not bool tied)
            {
                continue;
            }

            double[] scores = Problem.Expand(attempt.Rows.AllScores(found));
            var plane = new Plane(Problem, attempt.Coordinates.ModelCoefficients(attempt.Vertex.Plane), 0);
            if (Certificate.ProvesOptimal(Problem.Model, constraints, plane.Rescaled, scores, slack, token))
            {
                return (Array.ConvertAll(scores, a => (a - (1 - constraints.Tau)) / factor), tied);
            }
        }

        throw Certificate.Failure();
    }

    /// <summary>The plane for constraints that are moved from a quantile's, or null if no scores can meet them.</summary>
    /// <param name="constraints">The constraints, already magnified.</param>
    /// <param name="start">What <see cref="Fit"/> returned for the quantile.</param>
    /// <param name="reach">About how many rows lie between the two planes.</param>
    public Plane? Moved(Constraints constraints, double[]? start, double reach)
    {
        foreach (Attempt attempt in Attempts(constraints, start, reach))
        {
            if (attempt.Ray is not null && Certificate.ProvesInfeasible(Problem.Model, constraints, attempt.Ray, token))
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

    /// <summary>The first that passes of a preferred plane, the one found with tidy coefficients, and that as it is.</summary>
    public Plane? Proven(Coordinates used, PreciseVector found, double[] proof, Constraints constraints, Plane? preferred = null)
    {
        double size = Math.Min(SmallVector.Size(found.Rounded()), 10 * Problem.Scale.Typical);
        double[] scores = Problem.Expand(proof);
        return new[] { Problem.Scale.ToleranceAt(size) / 4, 0 }
            .Select(noise => new Plane(Problem, used.ModelCoefficients(found), noise))
            .Prepend(preferred)
            .OfType<Plane>()
            .FirstOrDefault(plane => Certificate.ProvesOptimal(Problem.Model, constraints, plane.Rescaled, scores, 0, token));
    }

    private IEnumerable<Attempt> Attempts(Constraints constraints, double[]? start, double? reach = null)
    {
        yield return Inspect(ByInteriorPoint(constraints, start, reach));

        Coordinates orthonormal = Coordinates as OrthonormalCoordinates ?? new OrthonormalCoordinates(Problem, token);
        PreciseVector target = orthonormal.Target(constraints, token);
        PreciseVector? tilted = reach is null ? Tilted(orthonormal, target, constraints.Tau) : null;
        double[] level = LevelPlane(orthonormal, constraints.Tau);
        yield return Inspect(Finish(orthonormal, new(orthonormal.Programme), target, tilted, level, Problem.Scale.Typical));
    }

    private Attempt ByInteriorPoint(Constraints constraints, double[]? start, double? reach)
    {
        double tau = constraints.Tau;
        PreciseVector target = Coordinates.Target(constraints, token);
        PreciseVector? tilted = reach is null ? Tilted(Coordinates, target, tau) : null;
        (WorkingSet rows, InteriorFit fit) = start is null || reach is null
            ? Preprocessing.FromAfar(tau, tilted ?? target, LevelPlane(Coordinates, tau), () => solved.Guess(tau))
            : Preprocessing.FromNear(target, start, reach.Value);
        return fit.Ray is null
            ? Finish(Coordinates, rows, target, tilted, fit.Beta, fit.Band)
            : new(Coordinates, rows, null, Coordinates.ModelRay(PreciseVector.Of(fit.Ray)));
    }

    private Attempt Finish(Coordinates used, WorkingSet rows, PreciseVector target, PreciseVector? tilted, double[] start, double width)
    {
        double resolution = SmoothedFit.Resolution(Problem.Scale);
        PreciseVector remainder = rows.Remainder(target);
        var fit = new SmoothedFit(rows.Programme, PreciseVector.Of(start), width, Range, token);
        bool isSolved = (tilted is null || fit.Solve(rows.Remainder(tilted), resolution)) && fit.Solve(remainder, resolution);
        Vertex? vertex = isSolved ? Vertex.Of(rows.Programme, fit, remainder) : null;
        return new(used, rows, vertex, fit.Ray is null ? null : used.ModelRay(fit.Ray));
    }

    // A step in τ that moves the scores together by a thousandth.
    private double Tilt(double tau) => Math.Min(1e-3 / Problem.Model.TotalWeight, (1 - tau) / 4);

    // Some of the rivals may be tied and others not. Failing the choice of a small model, the scores just above τ decide.
    private bool? IsTiedAmongRivals(Attempt attempt, double tau, Constraints constraints)
    {
        PreciseVector above = attempt.Coordinates.Target(constraints with { Tau = constraints.Tau + Tilt(constraints.Tau) }, token);
        return RivalPlanes.IsTied(Problem, tau, token) ?? attempt.Vertex!.IsTiedAt(attempt.Rows.Remainder(above), token);
    }

    // Where many planes are equally good, a τ that is a little higher, and differs a little from row to row, picks a corner among them.
    private PreciseVector Tilted(Coordinates used, PreciseVector target, double tau)
    {
        double tilt = Tilt(tau);
        using var scratch = new Scratch<double>(Problem.Count);
        Span<double> lifts = scratch.Span;
        for (int row = 0; row < lifts.Length; row++)
        {
            lifts[row] = Problem.Weights[row] * tilt * (0.5 + Indexing.Jitter(row));
        }

        PreciseVector tilted = target.Copy();
        tilted.Add(-1, used.Programme.X.TransposeTimes(lifts, token));
        return tilted;
    }

    // No slopes, and the τ-th quantile of y for the intercept.
    private double[] LevelPlane(Coordinates used, double tau)
    {
        double[] y = Problem.Model.Y;
        var plane = new double[Problem.Width];
        plane[used.Programme.X.Intercept] = Problem.Scale.Apply(y[Math.Min((int)(tau * y.Length), y.Length - 1)]);
        return plane;
    }

    private Plane? Proven(Attempt attempt, Constraints constraints, Plane? preferred = null) => attempt.Vertex is Vertex vertex
        ? Proven(attempt.Coordinates, vertex.Plane, attempt.Rows.AllScores(vertex.Proof), constraints, preferred)
        : null;

    /// <summary>What one method found: a vertex, or a ray that seems to show that there is none, or neither.</summary>
    internal sealed record Attempt(Coordinates Coordinates, WorkingSet Rows, Vertex? Vertex, double[]? Ray);
}
