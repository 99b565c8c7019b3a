namespace RankTests;

/// <summary>The default p-value of a linear model with many rows, at a cost that does not grow with them.</summary>
/// <remarks>The first coefficients are simulated by themselves, and the data are judged by the same ones.</remarks>
/// <param name="scores">The model's scores in the order of the design, projected and scaled.</param>
/// <param name="columns">The model's orthogonal columns, in that order.</param>
/// <param name="designCounts">The ties along it.</param>
/// <param name="series">The settings of the statistic.</param>
internal sealed class ProjectedLaw(double[] scores, double[][] columns, int[] designCounts, LackOfFitOptions series) : NullLaw
{
    // Up to this length, 9,999 whole series take about as long.
    private const int LongestResampled = 2000;
    private const int MostTerms = 400;

    public override bool CanSimulate => true;

    private int Terms => series is NeymanSmoothOptions { Order: int order } ? order : SeriesLaw.MostTerms;

    public bool Serves => scores.Length > LongestResampled && Terms <= MostTerms;

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) => TailEstimate.Unknown;

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        int n = scores.Length;
        SeriesStatistic statistic = series.Statistic(n);
        var cosines = new ProjectedCosines(columns, new(n, designCounts), Terms, checkpoint.Token);
        double observed = statistic.Of(cosines.Coefficients(scores, checkpoint.Token)).Value;

        // Projecting permuted scores takes p − 1 of their dimensions.
        double scale = Math.Sqrt((n - 1.0) / (n - columns.Length));
        double[] ascending = Array.ConvertAll(RowOrder.Sorted(scores, checkpoint.Token), score => scale * score);
        var permuted = new StoredCloud([ascending], cosines.Counts);
        var pairing = new CloudPairing(permuted, cosines, checkpoint.Token);
        Chain Create()
        {
            var copy = new double[Terms];
            return new CloudChain([pairing], coefficients =>
            {
                coefficients.CopyTo(copy);
                return statistic.Toward(observed, copy);
            });
        }

        Significance simulated = new DeepSimulation(Create, extremes with { High = observed }, settings, checkpoint).Run();

        // A short wave shows only in later coefficients. The limit law sees all, and errs on the safe side since the fit shrinks them.
        // That does not hold for Neyman's sums of many coefficients when few scores carry them.
        Chance limit = series.LimitLaw(extremes.High, n);
        bool isSafe = series is not NeymanSmoothOptions || permuted.Kurtosis * Terms < n / 2.0;
        return isSafe && limit.Value < 1e-3 && (limit.Log < simulated.P.Log - 1 || (simulated.IsBound && limit.Log < simulated.P.Log))
            ? new(limit, PValueMethod.Asymptotic)
            : simulated;
    }
}
