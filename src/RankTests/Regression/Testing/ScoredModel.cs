using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A null model with a score for each row.</summary>
internal sealed class ScoredModel
{
    private StrongBox<ScoreStrata?>? strata;

    /// <param name="model">The null model.</param>
    /// <param name="scores">One for each of its rows, in its order.</param>
    /// <param name="phi">The function that generated them.</param>
    /// <param name="tied">Whether ties have shrunk them.</param>
    /// <param name="token">Cancels the work.</param>
    public ScoredModel(LinearModel model, double[] scores, ScoreGenerator phi, bool tied, CancellationToken token)
    {
        Model = model;
        Scores = scores;
        Phi = phi;
        GivenOrder = ValueList.Of(model.InGivenOrder<double>(scores));

        IsTied = tied;
        Squares = model.Kind == WeightKind.Counts
            ? model.Basis(token).SumsOfSquares(scores, model.Width).Residual
            : Centred(model, scores).Sum(score => score * score);

        // After an exact fit the scores are constant but for rounding.
        bool informed = Squares > 1e-16 * phi.Variance * Math.Max(1e-6 * model.Size, 1);
        Variance = !informed ? 0 : tied ? Squares / (model.Size - model.Width) : phi.Variance;
    }

    public LinearModel Model { get; }

    /// <summary>In the order of the model's rows.</summary>
    public double[] Scores { get; }

    public IReadOnlyList<double> GivenOrder { get; }

    public ScoreGenerator Phi { get; }

    public bool IsTied { get; }

    /// <summary>Whether they are orthogonal to the model's columns, as aligned ranks are not.</summary>
    public bool AreRankScores { get; init; } = true;

    /// <summary>What the model leaves of the observations' sum of squares.</summary>
    public double Squares { get; }

    /// <summary>What the statistic is divided by; 0 when the scores say nothing.</summary>
    public double Variance { get; }

    /// <summary>The groups within which tied scores may be permuted; null if they may go anywhere.</summary>
    public ScoreStrata? Strata(CancellationToken token)
    {
        // Threads that race find the same.
        strata ??= new(IsTied ? ScoreStrata.Of(Model, Array.ConvertAll(Centred(Model, Scores), score => score * score), token) : null);
        return strata.Value;
    }

    /// <summary>Regression rank scores, from the whole path or, for a step function, from one quantile.</summary>
    public static ScoredModel ByRankScores(
        QuantileProblem problem,
        QuantilePath? known,
        RegressionTestOptions options,
        CancellationToken token) =>
        ByRankScores(problem, known, ScoreGenerator.Of(options, token), options.Progress, token);

    /// <summary>The same for a score function that is at hand.</summary>
    public static ScoredModel ByRankScores(
        QuantileProblem problem,
        QuantilePath? known,
        ScoreGenerator phi,
        IProgress<double>? progress,
        CancellationToken token)
    {
        if (phi.Jump is double tau)
        {
            (double[] steps, bool tied) = new QuantileSolver(problem, token).Scores(tau);
            return new(problem.Model, steps, phi, tied, token);
        }

        QuantilePath path = known ?? PathSolver.Solve(problem, progress, token);
        double[] scores = problem.Expand(path.Integrate(phi, token));
        return Certificate.ProvesOrthogonal(problem.Model, scores, Math.Sqrt(phi.Variance), token)
            ? new(problem.Model, scores, phi, path.IsTied, token)
            : throw Certificate.Failure();
    }

    /// <summary>Scores less their weighted mean.</summary>
    public static double[] Centred(LinearModel model, double[] scores)
    {
        double mean = Vectors.Dot(scores, model.Weights) / model.TotalWeight;
        return Array.ConvertAll(scores, score => score - mean);
    }
}
