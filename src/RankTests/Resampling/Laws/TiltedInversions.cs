namespace RankTests;

/// <summary>A saddlepoint for Kendall's S with ties in both variables.</summary>
/// <remarks>
/// Without ties, the cumulant function of S is L(n) = Σ ln(sinh(jθ) / (j sinh θ)) over j up to n. A tie of t values in one variable takes
/// exactly L(t) away. With ties in both, what the cells of the table share is taken away twice, so L of their expected sizes is put back.
/// </remarks>
internal sealed class TiltedInversions
{
    /// <summary>The work grows with the values, and with more than so many the cumulants serve far enough.</summary>
    public const int Longest = 2000;

    // How often the term of each j counts.
    private readonly double[] weights;
    private readonly SmoothCorrelation law;

    // The share of the variance that the ties of the less tied variable take away.
    private readonly double tiedness;

    /// <param name="strata">The ties of both variables in each of some independent strata, whose S are added.</param>
    /// <param name="law">That of the sum.</param>
    public TiltedInversions(IReadOnlyList<(long[] TiesX, long[] TiesY)> strata, SmoothCorrelation law)
    {
        this.law = law;
        weights = new double[strata.Max(stratum => stratum.TiesX.Sum()) + 2];
        foreach ((long[] tiesX, long[] tiesY) in strata)
        {
            long size = tiesX.Sum();
            tiedness = Math.Max(tiedness, Math.Min(Tiedness(tiesX, size), Tiedness(tiesY, size)));
            AddTerms(tiesX, tiesY, size);
        }

        for (int j = weights.Length - 2; j >= 2; j--)
        {
            weights[j] += weights[j + 1];
        }

        weights[1] = -weights[2..].Sum();
    }

    /// <summary>P(sign × S ≥ bound), with the skewness that this leaves out put back. Near the mean it is that of the cumulants.</summary>
    public TailEstimate Tail(int sign, double bound)
    {
        if (bound < 2 * law.Deviation)
        {
            return law.Tail(sign, bound / law.Deviation);
        }

        double halfStep = law.HalfStep * law.Deviation;
        double variance = weights.Index().Sum(term => term.Index > 0 ? term.Item * Math.Pow(term.Index, 2) / 3 : 0);
        double fourth = weights.Index().Sum(term => -2 * term.Item * Math.Pow(term.Index, 4) / 15) / (variance * variance);
        double z = (bound - halfStep) / law.Deviation;
        double target = z * Math.Sqrt(variance);
        double theta = target / variance;
        for (int round = 0; round < 40; round++)
        {
            (double value, double slope, double curvature) = Cumulant(theta);
            double step = (target - slope) / curvature;
            if (!(curvature > 0))
            {
                break;
            }

            if (step * step * curvature < 1e-6)
            {
                double w = Math.Sqrt(2 * ((theta * target) - value));
                double log = Tails.Normal(w + (Math.Log(Math.Sinh(theta * halfStep) / halfStep * Math.Sqrt(curvature) / w) / w)).Log;
                double skewed = law.Cumulants.Times(sign).Tail(z).P.Log - new Cumulants(0, law.Cumulants.Fourth).Tail(z).P.Log;
                double flattened = Math.Abs(law.Cumulants.Fourth - fourth) * z * z * z * z / 24;
                double pinned = variance / curvature;
                double lumps = tiedness > 0 ? theta * law.Deviation * law.Lumps * pinned / 4 : 0;
                double misshapen = (Math.Abs(skewed) / 2) + (flattened * Math.Min(1, 10 * tiedness)) + (0.1 * Math.Abs(fourth));
                double error = lumps + (pinned * misshapen / 2);
                return double.IsFinite(log + skewed) ? new(Chance.FromLog(log + skewed), error) : TailEstimate.Unknown;
            }

            theta += Math.Clamp(step, -theta / 2, theta);
        }

        return TailEstimate.Unknown;
    }

    private static double Tiedness(ReadOnlySpan<long> ties, double size)
    {
        double share = 0;
        foreach (double count in ties)
        {
            share += (count - 1) * count * (count + 1) / (size * size * size);
        }

        return share;
    }

    // Notes how often each L counts.
    private void AddTerms(long[] tiesX, long[] tiesY, long size)
    {
        weights[size]++;
        foreach (long t in tiesX)
        {
            weights[t]--;
            foreach (long u in t > 1 ? tiesY : [])
            {
                (long whole, long part) = Math.DivRem(t * u, size);
                weights[whole] += 1 - ((double)part / size);
                weights[whole + 1] += (double)part / size;
            }
        }

        foreach (long u in tiesY)
        {
            weights[u]--;
        }
    }

    // The cumulant function and its first two derivatives, from those of ln(sinh x / x).
    private (double Value, double Slope, double Curvature) Cumulant(double theta)
    {
        double value = 0;
        double slope = 0;
        double curvature = 0;
        for (int j = 1; j < weights.Length - 1; j++)
        {
            double x = j * theta;
            double rest = Logarithms.OneLessExp(2 * x);
            double coth = (2 / rest) - 1;
            bool isSmall = x < 0.01;
            value += weights[j] * (isSmall ? x * x / 6 : x + Math.Log(rest / (2 * x)));
            slope += weights[j] * j * (isSmall ? x / 3 : coth - (1 / x));
            curvature += weights[j] * j * j * (isSmall ? 1.0 / 3 : (1 / (x * x)) + 1 - (coth * coth));
        }

        return (value, slope, curvature);
    }
}
