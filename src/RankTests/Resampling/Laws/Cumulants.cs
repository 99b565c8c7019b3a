namespace RankTests;

/// <summary>The skewness and excess kurtosis of a statistic, and the tail that they imply.</summary>
/// <remarks>
/// Under a tilt that moves the mean to u deviations, the variance is about 1 + κ₃u + bu², with b = (κ₄ − κ₃²)/2. That is exact for
/// Poisson and binomial counts, and it determines the saddlepoint. For b &lt; 0 we take (1 + κ₃u) exp(bu²),
/// which errs towards a longer tail.
/// </remarks>
internal readonly record struct Cumulants(double Third, double Fourth)
{
    private const int Panels = 32;

    private double Curvature => (Fourth - (Third * Third)) / 2;

    /// <summary>Those of the sum of one pairing.</summary>
    public static Cumulants Of(Pairing pairing) =>
        Of(pairing.Weights.Total, pairing.Weights.Skewness, pairing.Weights.Kurtosis, pairing.Scores.Skewness, pairing.Scores.Kurtosis);

    /// <summary>Those of the sum of a sample of some mid-ranks, which takes neither none nor all.</summary>
    public static Cumulants OfSample(in RankMoments ranks, long size)
    {
        double share = (double)size / ranks.Size;
        double spread = share * (1 - share);
        return Of(ranks.Size, (1 - (2 * share)) / Math.Sqrt(spread), (1 / spread) - 6, ranks.Skewness, ranks.Kurtosis);
    }

    /// <summary>The same from the skewness and excess kurtosis of n weights and of n scores.</summary>
    public static Cumulants Of(double n, double weightSkewness, double weightKurtosis, double scoreSkewness, double scoreKurtosis)
    {
        double third = n > 2 ? weightSkewness * scoreSkewness * Math.Sqrt(n - 1) / (n - 2) : 0;
        if (n <= 3)
        {
            return new(third, FourthMoment(n, (weightKurtosis + 3) / n, 1, scoreKurtosis) - 3);
        }

        // The same, rearranged around the excess kurtosis that each margin has as Fisher's k-statistic.
        double ofWeights = ((n + 1) * weightKurtosis) + 6;
        double ofScores = ((n + 1) * scoreKurtosis) + 6;
        return new(third, (((n - 1) * ofWeights * ofScores / (n * (n - 2) * (n - 3))) - 6) / (n + 1));
    }

    /// <summary>
    /// The fourth moment of a standardised sum of weights × scores. The weights are centred with squares that add up to 1, and come in
    /// through the sum of their fourth powers and the square of the sum of their squares. The scores come in by their kurtosis.
    /// </summary>
    public static double FourthMoment(double n, double fourthPowers, double squaredSquares, double ofScores)
    {
        double kurtosis = (ofScores + 3) / n;
        double ofPairs = (4 * fourthPowers * kurtosis) + (3 * (squaredSquares - fourthPowers) * (1 - kurtosis));
        double ofTriples = n > 2 ? 6 * ((2 * fourthPowers) - squaredSquares) * ((2 * kurtosis) - 1) / (n - 2) : 0;
        double ofFours = n > 3 ? 9 * (squaredSquares - (2 * fourthPowers)) * (1 - (2 * kurtosis)) / ((n - 2) * (n - 3)) : 0;
        return ((fourthPowers * kurtosis / n) + ((ofPairs + ofTriples + ofFours) / (n * (n - 1)))) * (n - 1) * (n - 1);
    }

    /// <summary>Those of the statistic times ±1.</summary>
    public Cumulants Times(int sign) => this with { Third = sign * Third };

    /// <summary>What the first terms of Edgeworth's series add to the normal law's upper tail.</summary>
    public double Correction(double z) =>
        Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau) * ((Third * ((z * z) - 1) / 6) + (Fourth * z * ((z * z) - 3) / 24));

    /// <summary>The normal value with the same tail as z, by the first terms of Cornish and Fisher's series.</summary>
    public double Normalised(double z) =>
        z - (Third * ((z * z) - 1) / 6) - (Fourth * z * ((z * z) - 3) / 24) + (Third * Third * z * ((4 * z * z) - 7) / 36);

    /// <summary>The variance under the tilt that moves the mean to u; not positive beyond the end of the law.</summary>
    public double VarianceAt(double u) =>
        Curvature < 0 ? (1 + (Third * u)) * Math.Exp(Curvature * u * u) : 1 + (Third * u) + (Curvature * u * u);

    /// <summary>The relative size of the first terms of a tail that the two cumulants leave open.</summary>
    public double Error(double z)
    {
        double reach = Math.Max(Math.Abs(z), 1.5);
        double skew = Math.Abs(Third) * reach;
        double curve = Math.Abs(Curvature) * reach * reach;
        return (1 + (reach * reach)) * ((skew * skew * skew) + (2 * skew * curve) + (curve * curve)) / 30;
    }

    /// <summary>P(Z ≥ z), with that error.</summary>
    public TailEstimate Tail(double z)
    {
        double error = Error(z);
        if (Math.Abs(z) < 0.01)
        {
            return new(Tails.Normal(z + (Third / 6)), error);
        }

        // θ = ∫ du/V and the rate = ∫ (z − u) du/V from 0 to z, by Simpson's rule.
        double theta = 0;
        double rate = 0;
        for (int i = 0; i <= Panels; i++)
        {
            double u = z * i / Panels;
            double part = (i is 0 or Panels ? 1 : 2 + (2 * (i % 2))) * z / (3 * Panels) / Math.Max(VarianceAt(u), 1e-3);
            theta += part;
            rate += part * (z - u);
        }

        double w = Math.CopySign(Math.Sqrt(2 * rate), z);
        double r = w + (Math.Log(theta * Math.Sqrt(Math.Max(VarianceAt(z), 1e-3)) / w) / w);

        // A bound that the law cannot reach says that the law is wrong. Far below the mean, an error hardly shows.
        Chance p = Tails.Normal(r);
        return new(p, VarianceAt(z) <= 1e-3 && z > 0 ? double.PositiveInfinity : z > 0 ? error : error * (1.1 - p.Value));
    }
}
