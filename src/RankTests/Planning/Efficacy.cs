using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>
/// How fast a rank statistic moves, in its own deviations, as the errors shift: γ(φ, F)/A(φ) with γ = ∫ f(F⁻¹(t)) dφ(t)
/// (Gutenbrunner et al., 2.10 and 2.12). For the t test it is 1/σ. It may be infinite.
/// </summary>
internal static class Efficacy
{
    public static double OfWilcoxon(ErrorLaw law) => Math.Sqrt(12) * law.Mean(law.Density);

    public static double OfQuantile(ErrorLaw law, double tau) =>
        law.Density(tau == 0.5 ? law.Median : law.Quantile(tau)) / Math.Sqrt(tau * (1 - tau));

    public static double OfNormalScores(ErrorLaw law) => law.EndsAbruptly ? double.PositiveInfinity : law.Mean(x =>
    {
        double tail = Math.Min(law.Below(x), law.Above(x));
        return tail > 1e-280 ? law.Density(x) / Normal.PDF(0, 1, Quantiles.Normal(tail)) : 0;
    });

    public static double Of(ErrorLaw law, RegressionTestOptions test, CancellationToken token) => test.Scores switch
    {
        RegressionScoreKind.Wilcoxon => OfWilcoxon(law),
        RegressionScoreKind.Normal => OfNormalScores(law),
        RegressionScoreKind.Custom => Stieltjes(law, ScoreGenerator.Of(test, token), token),
        _ => OfQuantile(law, test.Tau ?? 0.5),
    };

    // The steps are even in the logit of t, since φ may be infinite at 0 and 1.
    private static double Stieltjes(ErrorLaw law, ScoreGenerator phi, CancellationToken token)
    {
        const int Steps = 8001;
        static double Share(double step) => 1 / (1 + Math.Exp(20 - (40 * step / Steps)));
        double sum = 0;
        for (int step = 0; step < Steps; step++)
        {
            token.ThrowIfCancellationRequested();
            sum += law.Density(law.Quantile(Share(step + 0.5))) * (phi.At(Share(step + 1)) - phi.At(Share(step)));
        }

        return Math.Abs(sum) / Math.Sqrt(phi.Variance);
    }
}
