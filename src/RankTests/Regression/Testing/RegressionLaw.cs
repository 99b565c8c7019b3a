namespace RankTests;

/// <summary>
/// The law of T when the scores are permuted against what is new in the tested columns. It judges the χ² law, or replaces it.
/// </summary>
/// <param name="evidence">The statistic, and what it was made from.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class RegressionLaw(Evidence evidence, CancellationToken token) : NullLaw
{
    // The logarithm of the factor by which the χ² law may miss the level 0.05, or fall below the estimate, and still be used.
    private const double Leeway = 0.12;

    // No design brings a p-value from above this down to any usual level, unless it leaves very few dimensions.
    private const double Unremarkable = 0.35;

    private readonly Refits refits = new(evidence, token);
    private readonly Crowding crowding = new(evidence.Model.Size, evidence.Model.Width, evidence.Tested.Count);
    private readonly Lazy<RawColumns?> raw =
        new(() => evidence.Scored.AreRankScores ? RawColumns.Of(evidence.Model, evidence.Tested, token) : null);

    public override bool CanSimulate => true;

    private double N => crowding.Size;

    private int Q => crowding.Tested;

    private StoredCloud Scores => field ??= evidence.Cloud();

    private StoredCloud Influences => field ??= evidence.Tested.Cloud();

    private RawColumns? Raw => raw.Value;

    private double ScoreSkewness => ScoreSkewnesses[0];

    private double[] ScoreSkewnesses => field ??= Scores.Skewness();

    private double[] InfluenceSkewness => field ??= Influences.Skewness();

    // Σ h² over the observations' leverages.
    private double LeverageSquares => Influences.Kurtosis * Q * Q / N;

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        if (refits.Serve && (N - crowding.Nuisance - Q < 5 || !(crowding.Tail(Share(extremes.High)).Value > Unremarkable)))
        {
            return TailEstimate.Unknown;
        }

        Chance limit = evidence.LimitLaw(extremes.High);
        if (limit.Value < Promise.Overwhelming / 10 && Overwhelming(limit) is TailEstimate far)
        {
            return far;
        }

        // Where the paper's law holds its level, it may stay on the safe side further out.
        TailEstimate estimate = Expanded(extremes.High);
        if (limit.Log >= estimate.P.Log + estimate.Error - Leeway)
        {
            double critical = evidence.Side != 0 ? Quantiles.Normal(0.05) : CriticalChiSquared();
            TailEstimate level = Expanded(critical);
            return Math.Abs(level.P.Log - evidence.LimitLaw(critical).Log) + level.Error <= Leeway ? new(limit, 0) : estimate;
        }

        return estimate;
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        if (!refits.Serve)
        {
            return new DeepSimulation(Chains(), Permuted(extremes), settings, checkpoint).Run();
        }

        // Past the last refit, the beta law is the best that is known.
        double share = Share(extremes.High);
        Extremes shares = extremes with { High = evidence.Side == 0 ? share : Math.CopySign(Math.Sqrt(share), extremes.High) };
        Significance refitted = refits.Test(shares, settings.Seed, checkpoint);
        Chance beta = crowding.Tail(share);
        return refitted.IsBound && beta.Log < refitted.P.Log ? new(beta, PValueMethod.Saddlepoint) : refitted;
    }

    /// <summary>A fixed number of resamples.</summary>
    public Significance Resample(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        ChainResampler.Run(Chains(), Permuted(extremes), settings, checkpoint);

    /// <summary>
    /// About the error, for each deviation, that the steps of a sum put in the logarithm of its tail. They show if the scores and the
    /// influences each have about two values, and whatever else they have blurs them.
    /// </summary>
    public static double Grain(StoredCloud scores, StoredCloud influences)
    {
        // Kurtosis is 1 + skewness² for two values, which lie √(4 + skewness²) apart.
        static (double Gap, double Blur) Of(double skewness, double kurtosis) =>
            (Math.Sqrt(4 + (skewness * skewness)), Math.Max(kurtosis - (skewness * skewness) - 1, 0) / (4 + (skewness * skewness)));
        int q = influences.Dimension;
        (double gap, double blur) = Of(scores.Skewness()[0], scores.Kurtosis);
        (double otherGap, double otherBlur) = q == 1 ? Of(influences.Skewness()[0], influences.Kurtosis) : (2.0 / q, 0);
        double step = gap * otherGap / Math.Sqrt(scores.Total);
        return 0.2 * step * Math.Exp(-2 * Math.PI * Math.PI * (blur + otherBlur) / (step * step));
    }

    // Wilson and Hilferty's, which is near enough to judge a level by.
    private double CriticalChiSquared() => Q * Math.Pow(1 - (2.0 / (9 * Q)) + (Quantiles.Normal(0.05) * Math.Sqrt(2.0 / (9 * Q))), 3);

    private double Share(double statistic) => (evidence.Side == 0 ? statistic : statistic * statistic) / evidence.Largest;

    // The beta law, corrected by the third and fourth cumulants that a permutation has beyond a random direction's.
    private TailEstimate Expanded(double statistic)
    {
        double share = Share(statistic);
        double chi = crowding.ChiSquared(share);
        Chance beta = crowding.Tail(share);
        double sphere = Q * (Q + 2.0) * (N - 1) / (N + 1);
        double kurtosis = Cumulants.FourthMoment(N, LeverageSquares, Q * (Q + 2.0) / 3, Scores.Kurtosis - 3) - sphere;
        TailEstimate series;
        if (Q > 1)
        {
            // Σ h² bounds the sum of the squares of all third moments, and nearly equals it for a factor.
            double along = SmallVector.Dot(InfluenceSkewness, InfluenceSkewness) * Q * Q * Q / N;
            series = ChiSquaredSeries.Tail(chi, Q, kurtosis, ScoreSkewness * ScoreSkewness * ((2 * LeverageSquares) + (3 * along)));
        }
        else
        {
            var cumulants = new Cumulants(ScoreSkewness * InfluenceSkewness[0] * Math.Sqrt(N - 1) / (N - 2), kurtosis);
            double z = Math.Sqrt(chi);
            Extremes ends = evidence.Side == 0 ? new(-z, z) : Extremes.AtLeast(Math.CopySign(z, statistic));
            series = TailEstimate.Of(ends, (sign, bound) => cumulants.Times(evidence.Side < 0 ? -sign : sign).Tail(bound));
        }

        // One tail of the beta law is half of it.
        double log = evidence.Side != 0 && statistic < 0
            ? Math.Log(1 - (beta.Value / 2)) + series.P.Log - Tails.Normal(-Math.Sqrt(chi)).Log
            : beta.Log + series.P.Log - Tails.ChiSquared(chi, Q).Log;
        double error = series.Error + (Math.Max(Math.Sqrt(chi / Q), 1) * Grain(Scores, Influences));
        return double.IsFinite(log + error) ? new(Chance.FromLog(Math.Min(log, 0)), error) : TailEstimate.Unknown;
    }

    // So far out, the χ² law errs on the safe side unless the terms are skewed or long-tailed. Null if they leave the p-value in doubt.
    private TailEstimate? Overwhelming(Chance limit)
    {
        double leverage = Q * Influences.LargestShare;
        double third = Math.Abs(ScoreSkewness) * (Q == 1 ? Math.Abs(InfluenceSkewness[0]) / Math.Sqrt(N) : Math.Sqrt(leverage));
        double fourth = Math.Max(Scores.Kurtosis - 3, 0) * Math.Min(LeverageSquares, leverage);
        double z = Math.Sqrt(-2 * limit.Log);
        double stretch = Math.Max(1, Tails.Normal(z).Log / new Cumulants(third, Math.Max(fourth, third * third)).Tail(z).P.Log);
        Chance p = Chance.FromLog(limit.Log / stretch);
        return p.Value < Promise.Overwhelming / 10 ? new(p, -p.Log / 10) : null;
    }

    private Extremes Permuted(Extremes extremes)
    {
        double share = crowding.Permuted(Math.Min(Share(extremes.High), 1)) * N;
        double bound = evidence.Side == 0 ? share : Math.CopySign(Math.Sqrt(share), extremes.High);
        if (Raw is not null)
        {
            // The data's own lump must count.
            double length = Raw.Length(evidence.Tested.Sums(ScoredModel.Centred(evidence.Model, evidence.Scores)));
            double own = N * length * length / Scores.SumOfSquares;
            bound = Math.Min(bound, evidence.Side == 0 ? own : Math.CopySign(Math.Sqrt(own), extremes.High));
        }

        return extremes with { High = bound };
    }

    // Their statistic is n times the share that is explained, or its signed root.
    private Func<Chain> Chains()
    {
        StoredCloud scores = Scores.Canonical(token);
        StoredCloud influences = evidence.Tested.Cloud(Raw).Canonical(token);
        var pairing = new CloudPairing(scores, influences, token);
        double scale = N * Q / (scores.SumOfSquares * influences.SumOfSquares);
        double signed = evidence.Side * scores.Sign * influences.Sign * Math.Sqrt(scale);
        return () => new CloudChain([pairing], signed == 0 ? sums => scale * Vectors.Dot(sums, sums) : sums => signed * sums[0]);
    }
}
