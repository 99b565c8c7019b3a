namespace RankTests;

/// <summary>The cumulants of twice the sum of a sample of centred mid-ranks, as one of several independent parts of a statistic.</summary>
internal readonly record struct PartialSum(double Variance, double Third, double Fourth)
{
    /// <summary>For a sample of this size, with the sum given a sign.</summary>
    public static PartialSum Of(in RankMoments ranks, long size, int sign)
    {
        double n = ranks.Size;
        if (size == 0 || size == n || ranks.Levels == 1)
        {
            return default;
        }

        double variance = 4.0 * size * (n - size) / n * ranks.Squares / (n - 1);
        Cumulants shape = Cumulants.OfSample(ranks, size);
        return new(variance, sign * shape.Third * variance * Math.Sqrt(variance), shape.Fourth * variance * variance);
    }

    /// <summary>The skewness and kurtosis of this and another together.</summary>
    public Cumulants ShapeWith(PartialSum other)
    {
        double variance = Variance + other.Variance;
        return new((Third + other.Third) / (variance * Math.Sqrt(variance)), (Fourth + other.Fourth) / (variance * variance));
    }
}
