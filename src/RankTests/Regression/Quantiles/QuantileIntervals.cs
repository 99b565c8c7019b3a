namespace RankTests;

/// <summary>The values of each coefficient that the quantile rank-score test does not reject.</summary>
/// <remarks>
/// The test of βⱼ = b has the statistic x̃ⱼ′a / √(τ(1 − τ) x̃ⱼ′x̃ⱼ), where x̃ⱼ is what the other columns leave of column j,
/// and it falls as b rises. By duality it passes ±z at the βⱼ of the programme whose constraint on that column is moved by so much.
/// If no scores can meet that constraint, the test never rejects on that side.
/// </remarks>
internal static class QuantileIntervals
{
    // From here on, about one row of some group or fewer is expected beyond the plane, and the normal point covers less than 0.93.
    private const double LeastSkewness = 0.85;

    // From here on, a single such row is rare enough to reject.
    private const double MostSkewness = 10;

    /// <summary>An interval for each coefficient that the caller gets, given what the solver's fit at τ returned to start from.</summary>
    public static ConfidenceInterval[] Of(
        QuantileSolver solver,
        double tau,
        double[]? start,
        QuantileRegressionOptions options,
        Checkpoint checkpoint)
    {
        LinearModel model = solver.Problem.Model;
        model.RequireKnownWeights(nameof(options));
        double level = options.Confidence!.Value;
        double tail = (1 - level) / 2;
        double deviation = Math.Sqrt(tau * (1 - tau));
        var ofScores = new Cumulants(((2 * tau) - 1) / deviation, (1 / (deviation * deviation)) - 6);
        bool isPlain = !options.UnequalSpread && model.Kind == WeightKind.Counts && model.Origin < 0;
        Sandwich? sandwich = isPlain && Math.Abs(ofScores.Third) < LeastSkewness
            ? null
            : new(model, options.UnequalSpread ? LocalDensities.At(tau, solver) : null, checkpoint.Token);

        var own = Constraints.At(tau, model);
        var planes = new MovedPlanes(solver, own, start, Quantiles.Normal(tail) * deviation, checkpoint.Token);
        var intervals = new ConfidenceInterval[model.Width];
        for (int j = model.Origin < 0 ? 0 : 1; j < intervals.Length; j++)
        {
            // The coefficient is a multiple of h′β, and without a sandwich x̃′x̃ is 1 / h′(X′X)⁻¹h.
            double[] h = j == 0
                ? [1, .. model.Regressors.Select(column => -column.Offset / column.Unit)]
                : [.. Enumerable.Range(0, model.Width).Select(k => k == j ? 1.0 : 0)];
            (double shift, double cubes, double fourthPowers) = sandwich?.Of(h, checkpoint.Token) ?? default;
            double move = deviation * (isPlain ? 1 / Math.Sqrt(solver.Coordinates.Leverage(h)) : shift);
            var ofSum = new Cumulants(ofScores.Third * cubes, ofScores.Fourth * fourthPowers);
            intervals[j] = new()
            {
                Lower = planes.Solve(own.Moved(move * Critical(tail, ofSum), h))?.Given()[j],
                Upper = planes.Solve(own.Moved(-move * Critical(tail, ofSum.Times(-1)), h))?.Given()[j],
                Level = level,
            };
            checkpoint.Reach(j + 1, intervals.Length);
        }

        return model.InGivenColumns(intervals, new() { Level = level });
    }

    // The normal point, unless the sum is so skewed that its own lies much further out.
    private static double Critical(double tail, Cumulants ofSum)
    {
        double normal = Quantiles.Normal(tail);
        return ofSum.Third is > LeastSkewness and < MostSkewness ? Doubles.Last(normal, 1e3, z => ofSum.Tail(z).P.Value > tail) : normal;
    }
}
