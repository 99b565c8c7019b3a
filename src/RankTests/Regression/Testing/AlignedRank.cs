using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The aligned-rank test of part of a linear model: a rank test on the least-squares residuals of the null model.</summary>
/// <remarks>
/// <para>
/// It has the same hypothesis, statistic and limit law as <see cref="RegressionRankScore"/>, with the scores φ(R/(n + 1)).
/// One outlier in y can spoil the least-squares fit and so the test, which is why that test is the better default.
/// </para>
/// <para>
/// Example: the tobacco data give T = 13.58, but 5.72 once 10 is added to the first response
/// (Gutenbrunner, Jurečková, Koenker and Portnoy, "Tests of linear hypotheses based on regression rank scores", 1992, section 2).
/// </para>
/// </remarks>
public static partial class AlignedRank
{
    /// <inheritdoc cref="RegressionRankScore.Test(ReadOnlySpan{double}, Columns, Columns, RegressionRankScoreOptions, CancellationToken)"/>
    [NumberOverloads(nameof(y), Tables = [nameof(nuisance), nameof(tested)])]
    public static AlignedRankResult Test(
        ReadOnlySpan<double> y,
        Columns nuisance,
        Columns tested,
        AlignedRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        var rows = ModelRows.Of(y, options.NaNPolicy, (nuisance, nameof(nuisance)), (tested, nameof(tested)));
        var model = new LinearModel(y, nuisance, rows, nameof(nuisance), cancellationToken).WithoutAliases(cancellationToken);
        var columns = new TestedColumns(model, tested, options, cancellationToken);

        var phi = ScoreGenerator.Of(options, cancellationToken);
        using var ranked = RankedSample.ByPosition(model.Residuals(cancellationToken), cancellationToken);
        double[] scores = ranked.Scores(phi.At, cancellationToken);
        var scored = new ScoredModel(model, scores, phi, ranked.Ties.HasTies, cancellationToken) { AreRankScores = false };
        return new(scored, columns, options, cancellationToken);
    }

    /// <inheritdoc cref="RegressionRankScore.Test(IEnumerable{double}, Columns, Columns, RegressionRankScoreOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static AlignedRankResult Test(
        IEnumerable<double> y,
        Columns nuisance,
        Columns tested,
        AlignedRankOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(y, cancellationToken), nuisance, tested, options, cancellationToken);
}
