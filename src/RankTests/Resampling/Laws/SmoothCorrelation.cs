namespace RankTests;

/// <summary>The law of Spearman's sum, of Kendall's S or of any sum of weights × scores, from the moments of the two margins.</summary>
/// <param name="Cumulants">Those of the statistic.</param>
/// <param name="Deviation">Its deviation. Its mean is 0.</param>
/// <param name="Lumps">The width of the lumps that ties can make, in deviations.</param>
/// <param name="Unsure">How far the fourth cumulant may be off.</param>
internal readonly record struct SmoothCorrelation(Cumulants Cumulants, double Deviation, double Lumps, double Unsure = 0)
{
    /// <summary>Half the step of the statistic's lattice, in deviations, where the lumps do not allow for it.</summary>
    public double HalfStep { get; init; }

    /// <summary>The standardised sum of the products of two sets of mid-ranks.</summary>
    public static SmoothCorrelation OfRanks(in RankMoments x, in RankMoments y)
    {
        double jump = x.LargestGap * y.LargestGap / Math.Sqrt(x.Squares * y.Squares / (x.Size - 1));
        var cumulants = Cumulants.Of(x.Size, x.Skewness, x.Kurtosis, y.Skewness, y.Kurtosis);
        return new(cumulants, 1, LumpsOf(jump, x.EffectiveLevels, y.EffectiveLevels));
    }

    /// <summary>Among many cells of some size, jumps of other widths fill the widest in.</summary>
    public static double LumpsOf(double jump, double levelsOfX, double levelsOfY) =>
        jump * Math.Clamp(2 / ((levelsOfX - 1) * (levelsOfY - 1)), 0.25, 1);

    /// <summary>
    /// S has the skewness of Spearman's sum. Its kurtosis is higher by 2.4/n without ties, and by nothing with two levels.
    /// </summary>
    /// <param name="size">n.</param>
    /// <param name="distinctTriples">The product, over both variables, of the chance that three values all differ.</param>
    /// <param name="deviation">That of S.</param>
    /// <param name="isDoublyTied">Whether both variables have ties. If not, S moves in steps of 2.</param>
    public SmoothCorrelation AsKendalls(double size, double distinctTriples, double deviation, bool isDoublyTied)
    {
        double more = 2.4 * distinctTriples / size;
        return new(Cumulants with { Fourth = Cumulants.Fourth + more }, deviation, Lumps, more * (1 - distinctTriples))
        {
            HalfStep = (isDoublyTied ? 0.5 : 1) / deviation,
        };
    }

    public TailEstimate Estimate(Extremes extremes)
    {
        SmoothCorrelation law = this;
        return TailEstimate.Of(extremes, (sign, bound) => law.Tail(sign, bound / law.Deviation));
    }

    /// <summary>P(sign × the standardised statistic ≥ z).</summary>
    public TailEstimate Tail(int sign, double z)
    {
        TailEstimate tail = Cumulants.Times(sign).Tail(z - HalfStep);
        double error = tail.Error + Roughness(Math.Max(z, 0));

        // With ties, Kendall's tail is longer than this. It must not pass for overwhelming unless it is so by a margin.
        bool isBorderline = Unsure > 0 && tail.P.Value < Promise.Overwhelming && tail.P.Log + error > Math.Log(Promise.OverwhelmingBound);
        return tail with { Error = isBorderline ? double.PositiveInfinity : error };
    }

    /// <summary>A bound on the relative error at z of a symmetric law with this variance and a given kurtosis.</summary>
    public double DistanceFrom(double kurtosis, double z)
    {
        double square = z * z;
        double shift = (Math.Abs(Cumulants.Third) * (square + 1) / 6) + (Math.Abs(Cumulants.Fourth - kurtosis) * z * (square + 3) / 24);
        return ((z + 0.8) * (shift + HalfStep)) + Cumulants.Error(z) + Roughness(z);
    }

    /// <summary>The share of the tail in half a lump, and what the doubt about the kurtosis adds.</summary>
    public double Roughness(double z) => ((z + 0.8) * Lumps / 2) + (Unsure * z * z * z * z / 48);
}
