namespace RankTests;

/// <summary>Solves programmes whose constraints are moved a little from those of a regression quantile, and proves each answer.</summary>
/// <remarks>A few pivots from the quantile's own basis mostly do. What they fail at goes to <see cref="QuantileSolver"/>.</remarks>
internal sealed class MovedPlanes
{
    private readonly QuantileSolver solver;
    private readonly QuantileProblem problem;
    private readonly double[]? start;
    private readonly double reach;
    private readonly CancellationToken token;
    private readonly WorkingSet? rows;
    private readonly Simplex? simplex;

    /// <param name="solver">The solver of the quantile.</param>
    /// <param name="constraints">The quantile's.</param>
    /// <param name="start">Its plane in the solver's columns, if that is known.</param>
    /// <param name="reach">About how far a constraint is moved, in units of the root of its column's sum of squares.</param>
    /// <param name="token">Cancels the work.</param>
    public MovedPlanes(QuantileSolver solver, Constraints constraints, double[]? start, double reach, CancellationToken token)
    {
        this.solver = solver;
        this.start = start;
        this.token = token;
        problem = solver.Problem;

        // A moved constraint carries the plane past about reach × √n rows, and more where their leverage is high.
        this.reach = 12 * reach * Math.Sqrt(problem.Count);
        if (start is not null)
        {
            rows = solver.Preprocessing.RowsNear(start, 2 * this.reach);
            simplex = new(rows.Programme, start, token);
            simplex = simplex.Solve(Remainder(constraints.Magnify(problem.Model.TotalWeight).Magnified).Rounded()) ? simplex : null;
        }
    }

    /// <summary>The plane, or null if no scores can meet the constraints.</summary>
    public Plane? Solve(Constraints constraints)
    {
        constraints = constraints.Magnify(problem.Model.TotalWeight).Magnified;
        if (simplex?.Copy() is Simplex moving)
        {
            PreciseVector target = Remainder(constraints);
            if (moving.Solve(target.Rounded()) && Proven(moving.Solution(target), constraints) is Plane plane)
            {
                return plane;
            }

            double[]? ray = moving.Ray is null ? null : solver.Coordinates.ModelRay(PreciseVector.Of(moving.Ray));
            if (ray is not null && Certificate.ProvesInfeasible(problem.Model, constraints, ray, token))
            {
                return null;
            }
        }

        return solver.Moved(constraints, start, reach);
    }

    private PreciseVector Remainder(Constraints constraints) => rows!.Remainder(solver.Coordinates.Target(constraints, token));

    private Plane? Proven((PreciseVector Plane, double[] Scores) found, Constraints constraints) =>
        solver.Proven(solver.Coordinates, found.Plane, rows!.AllScores(found.Scores), constraints);
}
