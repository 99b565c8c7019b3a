namespace RankTests;

/// <summary>The planes that a solver has found, from which it guesses that of another τ.</summary>
internal sealed class SolvedQuantiles(Programme whole, LinearModel model, CancellationToken token)
{
    private const int Sampled = 8192;

    private readonly List<(double Tau, double[] Plane)> known = [];

    private Programme Sample => field ??= whole.Select(Indexing.Spaced(whole.Weights, model.TotalWeight, Sampled), token);

    public void Add(double tau, double[] plane) => known.Add((tau, plane));

    /// <summary>
    /// A plane, with the variance of its slopes in the unit in which that of a fit is τ(1 − τ). Null if nothing is known.
    /// </summary>
    public (double[] Plane, double Variance)? Guess(double tau)
    {
        (double Tau, double[]? Plane) below = known.Where(fit => fit.Tau <= tau).DefaultIfEmpty().MaxBy(fit => fit.Tau);
        (double Tau, double[]? Plane) above = known.Where(fit => fit.Tau > tau).DefaultIfEmpty().MinBy(fit => fit.Tau);
        if (below.Plane is null || above.Plane is null)
        {
            (double nearest, double[]? only) = below.Plane is null ? above : below;
            return only is null ? null : (Levelled([.. only], tau), 4 * Math.Abs(tau - nearest));
        }

        // Where the spread depends on the regressors, the slopes follow the errors' quantiles. Normal ones stand in for those.
        double share = (Quantiles.Normal(tau) - Quantiles.Normal(below.Tau)) / (Quantiles.Normal(above.Tau) - Quantiles.Normal(below.Tau));
        double[] between = [.. below.Plane.Zip(above.Plane, (low, high) => double.Lerp(low, high, share is >= 0 and <= 1 ? share : 0))];
        return (Levelled(between, tau), (tau - below.Tau) * (above.Tau - tau) / (above.Tau - below.Tau));
    }

    // Moves a plane up or down until a share τ of the rows lies below it.
    private double[] Levelled(double[] plane, double tau)
    {
        if (model.Origin < 0)
        {
            var residuals = new double[Sample.Count];
            Sample.Residuals(plane, residuals, token);
            plane[whole.X.Intercept] += Selection.Quantile(residuals, tau);
        }

        return plane;
    }
}
