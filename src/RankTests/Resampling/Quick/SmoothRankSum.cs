namespace RankTests;

/// <summary>The tail of a sum of mid-ranks from their moments alone, with a generous estimate of the error.</summary>
internal readonly struct SmoothRankSum
{
    // With less variance in the number of ranks taken, a series says nothing.
    private const double FewestInPlay = 1.4;

    // Up to so many, a sample is also compared with a sum of uniform values.
    private const int SmallSample = 16;

    private readonly Cumulants cumulants;
    private readonly double total;
    private readonly double smaller;

    // The scale of the fourth cumulant, which can itself be small by chance.
    private readonly double evenScale;

    // In deviations.
    private readonly double step;
    private readonly double lumps;

    public SmoothRankSum(in RankMoments ranks, in Graininess grain, long size)
    {
        total = ranks.Size;
        smaller = Math.Min(size, ranks.Size - size);
        double share = size / total;
        double spread = share * (1 - share);
        InPlay = total * spread;
        Deviation = Math.Sqrt(InPlay * ranks.Squares / (total - 1));
        cumulants = Cumulants.OfSample(ranks, size);
        evenScale = (ranks.Kurtosis + 3) / InPlay;
        step = ranks.DoubledStep / 2.0 / Deviation;
        lumps = grain.Width(spread) / Deviation;
    }

    /// <summary>The variance of the sample's size, if each value joined it on its own.</summary>
    public double InPlay { get; }

    public double Deviation { get; }

    /// <summary>P(sum − mean ≥ excess), for an excess above 0 or near it, and half way between two values of the lattice.</summary>
    public TailEstimate Tail(double excess)
    {
        // Sheppard's correction: on a lattice, the tail at a half step is that of a law with less variance.
        double z = excess / Deviation * (1 + (step * step / 24));
        TailEstimate series = BySeries(z);
        return series.Error > 0.003 && smaller <= SmallSample ? series.OrBetter(ByUniforms(z)) : series;
    }

    // The error is about twice the next terms of the series.
    private TailEstimate BySeries(double z)
    {
        double square = z * z;
        double fourth = Math.Abs(cumulants.Fourth);
        double odd = Math.Abs(cumulants.Third) * (evenScale + fourth) * (3 + (square * square)) / 40;
        double even = ((evenScale * evenScale) + (12 * fourth * fourth)) * (20 + (square * square * Math.Abs(z))) / 2400;
        double coarse = step * step * (Math.Abs(cumulants.Third) + fourth) * (1 + square) / 24;
        double error = (Math.Abs(z) + 0.8) * (odd + even + coarse + (lumps / 2));
        return InPlay >= FewestInPlay && error < 0.5 ? new(Tails.Normal(cumulants.Normalised(z)), error) : TailEstimate.Unknown;
    }

    // Irwin and Hall's law: the sum of k uniform values is within x of its end with chance Σ (−1)ʲ (x − j)ᵏ / (j! (k − j)!).
    private TailEstimate ByUniforms(double z)
    {
        int k = (int)smaller;
        double scale = Math.Sqrt(k / 12.0);
        double x = (k / 2.0) - (z * scale);
        double tail = 0;
        double density = 0;
        double coefficient = Math.Exp(-Logarithms.OfFactorial(k));
        for (int j = 0; j < x && j <= k; j++)
        {
            double term = coefficient * Math.Pow(x - j, k - 1);
            tail += term * (x - j);
            density += term * k;
            coefficient *= -(k - j) / (j + 1.0);
        }

        // Ties change the cumulants. Drawing without replacement pulls in the end of the law, which shows only near it.
        double skewed = Math.Abs(cumulants.Third) * (1 + (z * z)) / 4;
        double reshaped = skewed + (Math.Abs(cumulants.Fourth + (1.2 / k)) * (2 + Math.Abs(z * z * z)) / 12);
        double pulled = k * k / total * (Math.Pow(z * scale * 2 / k, 6) + (1 / total)) / scale;
        double hazard = density * scale / tail;
        double error = (hazard * (reshaped + pulled + (lumps / 2))) + (hazard * hazard * step * step / 12) + 1e-4;
        return tail > 0 && z > -0.5 && error < 0.5 ? new(Chance.FromValue(tail), error) : TailEstimate.Unknown;
    }
}
