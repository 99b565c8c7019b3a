namespace RankTests;

/// <summary>A null model with a score for each row, and the test of further columns against those scores.</summary>
internal sealed class ScoredModel
{
    /// <param name="model">The null model.</param>
    /// <param name="scores">One for each of its rows, in its order.</param>
    /// <param name="phi">The function that generated them.</param>
    /// <param name="tied">Whether ties have shrunk them.</param>
    /// <param name="token">Cancels the work.</param>
    public ScoredModel(LinearModel model, double[] scores, ScoreGenerator phi, bool tied, CancellationToken token)
    {
        Model = model;
        Scores = scores;
        GivenOrder = ValueList.Of(model.InGivenOrder<double>(scores));

        // After an exact fit the scores are constant but for rounding.
        double squares = model.Basis(token).SumsOfSquares(scores, model.Width).Residual;
        bool informed = squares > 1e-16 * phi.Variance;
        Variance = !informed ? 0 : tied ? squares / (model.Rows - model.Width) : phi.Variance;
    }

    public LinearModel Model { get; }

    /// <summary>In the order of the model's rows.</summary>
    public double[] Scores { get; }

    public IReadOnlyList<double> GivenOrder { get; }

    /// <summary>What the statistic is divided by; 0 when the scores say nothing.</summary>
    public double Variance { get; }

    /// <summary>Regression rank scores, from the whole path or, for a step function, from one quantile.</summary>
    public static ScoredModel ByRankScores(
        QuantileProblem problem,
        QuantilePath? known,
        RegressionTestOptions options,
        CancellationToken token)
    {
        var phi = ScoreGenerator.Of(options, token);
        if (phi.Jump is double tau)
        {
            (double[] steps, bool tied) = new QuantileSolver(problem, token).Scores(tau);
            return new(problem.Model, steps, phi, tied, token);
        }

        QuantilePath path = known ?? PathSolver.Solve(problem, options.Progress, token);
        double[] scores = problem.Expand(path.Integrate(phi, token));
        return Certificate.ProvesOrthogonal(problem.Model, scores, Math.Sqrt(phi.Variance), token)
            ? new(problem.Model, scores, phi, path.IsTied, token)
            : throw Certificate.Failure();
    }

    /// <summary>
    /// T = S′Q⁻¹S / A² (Gutenbrunner et al., 2.9). The numerator is the sum of squares of the scores that the tested columns explain
    /// beyond the null model's.
    /// </summary>
    public (double Statistic, int Columns, Significance Significance) Test(
        ColumnBasis extended,
        TestOptions options,
        CancellationToken token)
    {
        int nuisance = Model.Width;
        (double residual, double explained) = extended.SumsOfSquares(Scores, nuisance);
        double statistic = Variance > 0 ? explained / Variance : 0;
        var model = new RegressionNull(extended, nuisance, Scores, Variance > 0 ? residual / Variance : 0, token);
        return (statistic, extended.Count - nuisance, Significance.Of(model, Extremes.AtLeast(statistic, tolerance: 1e-9), options, token));
    }
}
