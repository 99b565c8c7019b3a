namespace RankTests;

/// <summary>
/// U/mn with its variance estimated from the data, which holds whatever the two distributions (Brunner and Munzel, 2000).
/// </summary>
/// <param name="Excess">U − mn/2.</param>
/// <param name="M">The size of x.</param>
/// <param name="N">The size of y.</param>
/// <param name="PartX">The part of Var U that comes from x. Both parts are 0 when the samples do not overlap, or are all one value.</param>
/// <param name="PartY">The part from y.</param>
internal readonly record struct Placements(double Excess, double M, double N, double PartX, double PartY)
{
    public double Pairs => M * N;

    public double Variance => PartX + PartY;

    /// <summary>Satterthwaite's; null when there is no variance.</summary>
    public double? DegreesOfFreedom => Variance > 0 ? Variance * Variance / ((PartX * PartX / (M - 1)) + (PartY * PartY / (N - 1))) : null;

    public double Superiority => Math.Clamp(((Pairs / 2) + Excess) / Pairs, 0, 1);

    public double Statistic => Variance > 0 ? Excess / Math.Sqrt(Variance) : Math.Sign(Excess) * StudentApproximation.Unbounded;

    public static Placements Of(PooledTable pooled) =>
        Of(pooled.InFirst, pooled.Counts, pooled.Sizes[0], pooled.Sizes[1]) with { Excess = pooled.Deviations[0] };

    // A value's placement is the number of the other sample below it, a tie counting ½. Those of x add up to U,
    // and their variances Sx² and Sy² give Var U = m Sx² + n Sy².
    public static Placements Of(ReadOnlySpan<long> inX, ReadOnlySpan<long> counts, double m, double n)
    {
        double excess = 0;
        double belowX = -m / 2;
        double belowY = -n / 2;
        for (int level = 0; level < counts.Length; level++)
        {
            double ofY = counts[level] - inX[level];
            excess += inX[level] * (belowY + (ofY / 2));
            belowY += ofY;
        }

        double squaresX = 0;
        double squaresY = 0;
        belowY = -n / 2;
        for (int level = 0; level < counts.Length; level++)
        {
            double ofX = inX[level];
            double ofY = counts[level] - inX[level];
            double offX = belowY + (ofY / 2) - (excess / m);
            double offY = belowX + (ofX / 2) + (excess / n);
            squaresX += ofX * offX * offX;
            squaresY += ofY * offY * offY;
            belowX += ofX;
            belowY += ofY;
        }

        // Huge samples that do not overlap would get a variance from rounding alone.
        return Separates(inX, counts) ? new(excess, m, n, 0, 0) : new(excess, m, n, m * squaresX / (m - 1), n * squaresY / (n - 1));
    }

    /// <summary>
    /// A sample that is constant may just have missed its rare values. This gives it the variance of one value placed far from the rest.
    /// </summary>
    public Placements AllowingForRareValues()
    {
        double far = Math.Max(Superiority, 1 - Superiority);
        static double Floor(double part, double floor) => part < 1e-9 * floor ? floor : part;
        return Variance > 0 ? this with { PartX = Floor(PartX, Math.Pow(far * N, 2)), PartY = Floor(PartY, Math.Pow(far * M, 2)) } : this;
    }

    // Whether all of one sample lies below all of the other.
    private static bool Separates(ReadOnlySpan<long> inX, ReadOnlySpan<long> counts)
    {
        int changes = 0;
        for (int level = 0; level < counts.Length && changes < 2; level++)
        {
            bool shared = inX[level] > 0 && inX[level] < counts[level];
            changes += shared ? 2 : level > 0 && (inX[level] > 0) != (inX[level - 1] > 0) ? 1 : 0;
        }

        return changes < 2;
    }
}
