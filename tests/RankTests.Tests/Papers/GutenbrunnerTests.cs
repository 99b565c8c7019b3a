using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

/// <summary>The tobacco example of Gutenbrunner, Jurečková, Koenker and Portnoy (1992), section 2.</summary>
public class GutenbrunnerTests
{
    private static Dataset Tobacco => Dataset.External("tobacco");

    private static double[] Burn => Tobacco.Numbers("log_burn");

    private static Columns Nuisance => [Tobacco.Numbers("nitrogen"), Tobacco.Numbers("chlorine")];

    private static Columns Potassium => Tobacco.Numbers("potassium");

    [ExternalTheory("tobacco")]
    [InlineData(RegressionScoreKind.Wilcoxon, 13.174949, 13.579687)]
    [InlineData(RegressionScoreKind.Normal, 12.872547, 11.722222)]
    [InlineData(RegressionScoreKind.Sign, 8.418852, 10.198376)]
    public void Statistics(RegressionScoreKind scores, double rankScore, double aligned)
    {
        RegressionRankScore.Test(Burn, Nuisance, Potassium, new() { Scores = scores }).Statistic.Should().BeApproximately(rankScore, 5e-7);
        AlignedRank.Test(Burn, Nuisance, Potassium, new() { Scores = scores }).Statistic.Should().BeApproximately(aligned, 5e-7);
    }

    [ExternalFact("tobacco")]
    public void Wilcoxon_scores() => ShouldPrintAs(RegressionScoreKind.Wilcoxon, 1, 0.005, [
        -0.27, 0.06, -0.41, 0.09, -0.32, -0.48, -0.17, -0.38, 0.48, -0.06, 0.23, 0.04, -0.37, 0.42, 0.28,
        0.37, 0.19, 0.41, 0.15, -0.26, 0.38, -0.16, -0.23, -0.01, 0.33, 0.12, 0.15, -0.42, -0.10, -0.06]);

    // These were printed with errors of up to 0.006.
    [ExternalFact("tobacco")]
    public void Normal_scores() => ShouldPrintAs(RegressionScoreKind.Normal, 1, 0.006, [
        -0.74, 0.15, -1.41, 0.23, -0.91, -2.13, -0.45, -1.17, 2.08, -0.15, 0.63, 0.10, -1.25, 1.44, 0.78,
        1.15, 0.50, 1.35, 0.40, -0.72, 1.41, -0.40, -0.61, -0.03, 0.94, 0.30, 0.39, -1.45, -0.26, -0.18]);

    [ExternalFact("tobacco")]
    public void Sign_scores_which_the_paper_doubles() => ShouldPrintAs(RegressionScoreKind.Sign, 2, 0.005, [
        -1, 1, -1, 1, -1, -1, -1, -1, 1, -1, 1, 1, -1, 1, 1, 1, 1, 1, 0.16, -1, 1, -1, -1, -0.37, 1, 1, 1, -1, -1, -0.79]);

    [ExternalFact("tobacco")]
    public void Aligned_ranks() => AlignedRank.Test(Burn, Nuisance, Potassium).Scores.Select(score => 31 * (score + 0.5)).ShouldBeNear(
        [7, 17, 2, 18, 6, 1, 11, 3, 30, 13, 25, 16, 4, 29, 26, 27, 21, 23, 19, 12, 28, 10, 8, 15, 24, 20, 22, 5, 14, 9]);

    [ExternalFact("tobacco")]
    public void There_are_34_solutions() => QuantileRegression.FitProcess(Burn, Nuisance).Breakpoints.Should().HaveCount(35);

    [ExternalFact("tobacco")]
    public void Sensitivity_to_the_first_response()
    {
        double[] spoiled = [Burn[0] + 10, .. Burn[1..]];
        RegressionRankScoreResult rankScore = RegressionRankScore.Test(spoiled, Nuisance, Potassium);
        AlignedRankResult aligned = AlignedRank.Test(spoiled, Nuisance, Potassium);
        rankScore.Statistic.Should().BeApproximately(14.703078, 5e-7);
        aligned.Statistic.Should().BeApproximately(5.715949, 5e-7);
        Correlation.Pearson(rankScore.Scores, RegressionRankScore.Fit(Burn, Nuisance).Scores).Should().BeApproximately(0.87, 0.005);
        Correlation.Pearson(aligned.Scores, AlignedRank.Test(Burn, Nuisance, Potassium).Scores).Should().BeApproximately(0.48, 0.005);
    }

    private static void ShouldPrintAs(RegressionScoreKind kind, double factor, double error, double[] printed) =>
        RegressionRankScore.Fit(Burn, Nuisance, new() { Scores = kind }).Scores
            .Should().Equal(printed, (score, figure) => Math.Abs((factor * score) - figure) <= error);
}
