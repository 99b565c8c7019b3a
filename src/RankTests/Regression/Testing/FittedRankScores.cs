using System.Collections;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The regression rank scores of a null model, ready to be tested against any columns. Immutable and thread-safe.</summary>
public sealed class FittedRankScores
{
    private readonly ScoredModel scored;
    private readonly RegressionRankScoreOptions options;

    internal FittedRankScores(QuantileProblem problem, QuantilePath? path, RegressionRankScoreOptions options, CancellationToken token)
    {
        problem.Model.RequireKnownWeights(nameof(options));
        scored = ScoredModel.ByRankScores(problem, path, options, token);
        options.Progress?.Report(1);
        this.options = options with { Progress = null };
    }

    /// <summary>Each row's score, in the order given, without the rows that were omitted or have the weight 0.</summary>
    public IReadOnlyList<double> Scores => scored.GivenOrder;

    /// <summary>Tests that columns add nothing to the null model, in time proportional to the rows.</summary>
    /// <param name="tested">The columns, with a row for each response that was given. Rows omitted from the fit are ignored.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and scores.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, or there are no more rows than coefficients.
    /// </exception>
    public RegressionRankScoreResult Test(Columns tested, CancellationToken cancellationToken = default) =>
        new(scored, new(scored.Model, tested, options, cancellationToken), options, cancellationToken);

    /// <summary>Tests a list of columns of any types.</summary>
    /// <inheritdoc cref="Test(Columns, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public RegressionRankScoreResult Test(IEnumerable<IEnumerable> tested, CancellationToken cancellationToken = default) =>
        Test(Columns.Read(tested, nameof(tested), cancellationToken), cancellationToken);
}
