namespace RankTests;

/// <summary>Chooses among equally good planes as the simplex walk does, for models so small that it costs little.</summary>
/// <remarks>Any of the planes is right. But users pin results in their tests, so which one a model gets must not change.</remarks>
internal static class RivalPlanes
{
    private const long MostWork = 1_000_000;

    /// <summary>The walk's plane, not yet checked. Null if the model is large or the walk gives up.</summary>
    public static Plane? Choose(QuantileProblem problem, double tau, CancellationToken token)
    {
        if (!IsSmall(problem))
        {
            return null;
        }

        var path = new PathProblem(problem, token);
        var walk = new DualWalk(path, token);
        return walk.Solve(tau) ? path.PlaneOf(walk.Beta) : null;
    }

    /// <summary>Whether the walk's plane is tied. Null if the model is large or the walk gives up.</summary>
    /// <remarks>That decides a p-value, and the plane depends on the order of the columns. So they get an order of their own.</remarks>
    public static bool? IsTied(QuantileProblem problem, double tau, CancellationToken token)
    {
        if (!IsSmall(problem))
        {
            return null;
        }

        LinearModel given = problem.Model;
        var rows = new ModelRows([.. Enumerable.Range(0, given.Rows)], given.WeightsIfAny, given.Kind, 0);
        var model = new LinearModel(given.Y, ColumnOrder.Sorted(given, token), rows, "x", token);
        var walk = new DualWalk(new(new(model), token), token);
        return walk.Solve(tau) ? walk.IsTied : null;
    }

    private static bool IsSmall(QuantileProblem problem) =>
        (long)problem.Count * problem.Width * problem.Width <= MostWork && problem.Model is { TotalWeight: <= MostWork, Origin: < 0 };
}
