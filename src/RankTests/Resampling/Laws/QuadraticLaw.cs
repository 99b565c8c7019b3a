namespace RankTests;

/// <summary>A sum of squares of the standardised totals of three or more groups, whose limit law is χ².</summary>
/// <param name="sizes">The groups' sizes, in ascending order.</param>
/// <param name="scores">All the scores.</param>
internal abstract class QuadraticLaw(long[] sizes, Urn scores) : NullLaw
{
    protected double Rounding => scores.Tolerance(1e-10);

    /// <summary>The statistic's exact variance. Its mean is the degrees of freedom.</summary>
    protected abstract double Variance { get; }

    /// <summary>The most by which exchanging neighbouring scores changes a total.</summary>
    protected virtual double Jump => scores.LargestGap;

    /// <inheritdoc cref="Skewness"/>
    protected virtual double Skew => Skewness(sizes, scores);

    private int Freedom => sizes.Length - 1;

    /// <summary>That of the groups' totals, as <see cref="ChiSquaredSeries"/> takes it.</summary>
    public static double Skewness(long[] sizes, Urn scores) =>
        scores.Skewness * scores.Skewness / scores.Total * SkewOfDesign(sizes, scores.Total);

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        Far(extremes.High, token) is { P.Value: < Promise.OverwhelmingBound } far ? far : Edgeworth(extremes.High);

    // Where it can be afforded, simulation assumes less.
    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token)
    {
        if (CanSimulate || Promise.IsKept(estimate.P, estimate, atAnyDepth: false))
        {
            return estimate;
        }

        Chance p = SquaresConvolution.Tail(sizes, scores, Variance, extremes.High, token);
        return p.Value > SquaresConvolution.Floor * 1.01
            ? new(p, double.PositiveInfinity)
            : new(Chance.Min(p, Far(extremes.High, token).P), double.PositiveInfinity) { IsBound = true };
    }

    /// <summary>The factor of that skewness which the sizes give.</summary>
    protected static double SkewOfDesign(long[] sizes, long total)
    {
        double k = sizes.Length;
        double inverses = sizes.Sum(size => (double)total / size);
        return (2 * (inverses - (3 * k) + 2)) + (3 * (inverses - (k * k)));
    }

    // The χ² tail and its terms of order 1/n, which are second and third differences of that tail in the degrees of freedom.
    // Their factors are Mardia's kurtosis and skewness of the totals (Bhattacharya and Ranga Rao, 1976).
    private TailEstimate Edgeworth(double q)
    {
        double d = Freedom;
        TailEstimate estimate = ChiSquaredSeries.Tail(q, d, Variance - (2 * d), Skew);

        // The totals move in steps, and their lattice fills a ball the more evenly, the more dimensions it has.
        double step = Jump / (scores.Deviation * Math.Sqrt(sizes[0]));
        double lumps = Math.Pow(ChiSquaredSeries.Hazard(q, d) * step * Math.Sqrt(Math.Max(1, q / d)), Math.Min(2, (d + 1) / 2));
        return estimate with { Error = estimate.P.Value < Promise.Overwhelming ? double.PositiveInfinity : estimate.Error + lumps };
    }

    // The smallest group's total has the longest tail. If its square reaches so many times as far as a normal one, up to the bound
    // or to the end of its range, then the sum of squares reaches at most that many times as far as χ².
    private TailEstimate Far(double q, CancellationToken token)
    {
        double d = Freedom;
        double widening = Math.Max(1, Math.Sqrt(Variance / (2 * d)));
        Chance together = Tails.ChiSquared(d + ((q - d) / widening), d);
        if (together.Value >= Promise.OverwhelmingBound)
        {
            return new(together, double.PositiveInfinity);
        }

        var smallest = Pairing.OfSample(sizes[0], scores);
        double deviation = Math.Sqrt(smallest.Variance);
        var total = new LinearLaw([smallest], 0, 1);
        double stretch = 1;
        foreach (int sign in (int[])[-1, 1])
        {
            double end = sign * (scores.SumOfExtremes(sizes[0], highest: sign > 0) - (sizes[0] * scores.Mean)) / deviation;
            double reach = Math.Min(end, Math.Sqrt(q - d + 1));
            for (double z = reach; z > Math.Max(2, 0.7 * reach); z *= 0.85)
            {
                double log = total.Tail(sign, z - (Jump / deviation / 2), tolerance: 0.3, token).P.Log;
                stretch = Math.Max(stretch, Tails.Normal(z).Log / Math.Min(log, -1));
            }
        }

        Chance p = Tails.ChiSquared(q / stretch, d);
        return new(p.Log < together.Log ? together : p, Math.Max(0, p.Log - together.Log)) { ErrsUpwards = true };
    }
}
