namespace RankTests;

/// <summary>The p-value when the scores are permuted within <see cref="ScoreStrata"/>.</summary>
/// <remarks>Its statistic is not T, but the like of it for the sums within the strata, under their own covariance.</remarks>
internal sealed class StratifiedLaw : NullLaw
{
    private readonly int side;
    private readonly (StoredCloud Scores, StoredCloud Influences)[] strata = [];
    private readonly double[] sums = [];
    private readonly CancellationToken token;

    public StratifiedLaw(Evidence evidence, ScoreStrata groups, CancellationToken token)
    {
        this.token = token;

        // Reflecting the scores, if they are skewed to the left, leaves the draws the same for −y.
        int sign = evidence.Cloud().Skewness()[0] < -1e-9 ? -1 : 1;
        side = sign * evidence.Side;
        double[][] scores = [Array.ConvertAll(ScoredModel.Centred(evidence.Model, evidence.Scores), score => sign * score)];
        RawColumns? raw = evidence.Scored.AreRankScores ? RawColumns.Of(evidence.Model, evidence.Tested, token) : null;
        double[][] influences = raw?.Columns ?? evidence.Tested.Influences;
        if (Whitened(influences, groups.Clouds(scores, influences)) is { Length: > 0 } whitened)
        {
            strata = groups.Clouds(scores, whitened);
            sums = groups.Observed(strata);
        }
    }

    public override bool CanSimulate => true;

    private double Statistic => side == 0 ? SmallVector.Dot(sums, sums) : side * sums.FirstOrDefault();

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        int q = sums.Length;
        if (q == 0)
        {
            return new(Chance.Certain, 0);
        }

        double third = 0;
        double fourth = 0;
        double skewSquares = 0;
        double grain = 0;
        foreach ((StoredCloud scores, StoredCloud influences) in strata)
        {
            // Its part of the variance of all the sums.
            double n = scores.Total;
            double part = scores.SumOfSquares * influences.SumOfSquares / (n - 1);
            double skewness = scores.Skewness()[0];
            Cumulants own = Cumulants.Of(n, influences.Skewness()[0], influences.Kurtosis - 3, skewness, scores.Kurtosis - 3);
            third += q == 1 ? own.Third * part * Math.Sqrt(part) : 0;
            fourth += (q == 1 ? own.Fourth : (scores.Kurtosis - 3) * influences.Kurtosis / n) * part * part;
            skewSquares += skewness * skewness * influences.Kurtosis / n * part * part * Math.Min(part, 1);
            grain += part / q * Math.Sqrt(Math.Min(part, 1)) * RegressionLaw.Grain(scores, influences);
        }

        double z = SmallVector.Length(sums);
        var cumulants = new Cumulants(third, fourth);
        TailEstimate series = q > 1 ? ChiSquaredSeries.Tail(z * z, q, fourth, 4 * skewSquares)
            : side == 0 ? TailEstimate.Of(new(-z, z), (sign, bound) => cumulants.Times(sign).Tail(bound))
            : cumulants.Times(side).Tail(Statistic);
        return series with { Error = series.Error + (Math.Max(z / Math.Sqrt(q), 1) * grain) };
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        new DeepSimulation(Chains(), extremes with { High = Statistic }, settings, checkpoint).Run();

    public Significance Resample(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) => sums.Length > 0
        ? ChainResampler.Run(Chains(), extremes with { High = Statistic }, settings, checkpoint)
        : Significance.Uninformed(new RegressionRankScoreOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = settings });

    // Combinations of the columns whose sums are uncorrelated with the variance 1. Those that no stratum can vary are left out.
    private double[][] Whitened(double[][] columns, (StoredCloud Scores, StoredCloud Influences)[] clouds)
    {
        int q = columns.Length;
        var covariance = new double[q * q];
        foreach ((StoredCloud scores, StoredCloud influences) in clouds)
        {
            Vectors.AddScaled(influences.Squares(token), scores.SumOfSquares / (scores.Total - 1), covariance);
        }

        // Each root is 0 at the pivots of those before it, so forward substitution undoes them.
        (double[][] roots, int[] pivots) = Cloud.PivotedRoot(covariance, q);
        var whitened = new double[roots.Length][];
        foreach ((int k, int pivot) in pivots.Index())
        {
            double[] column = [.. columns[pivot]];
            for (int earlier = 0; earlier < k; earlier++)
            {
                Vectors.AddScaled(whitened[earlier], -roots[earlier][pivot], column);
            }

            whitened[k] = Array.ConvertAll(column, value => value / roots[k][pivot]);
        }

        return whitened;
    }

    private Func<Chain> Chains()
    {
        CloudPairing[] pairings =
            Array.ConvertAll(strata, own => new CloudPairing(own.Scores.Sorted(1, token), own.Influences.Sorted(1, token), token));
        return () => new CloudChain(pairings, side == 0 ? drawn => Vectors.Dot(drawn, drawn) : drawn => side * drawn[0]);
    }
}
