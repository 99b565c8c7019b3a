namespace RankTests;

/// <summary>
/// The values of a statistic T that are at least as extreme as the one observed: T ≤ Low and T ≥ High.
/// Every method finds these two tails in its own way, and they become a p-value here.
/// </summary>
/// <param name="Low">−∞ when small values do not count.</param>
/// <param name="High">+∞ when large values do not count.</param>
/// <param name="TwiceSmaller">Whether the p-value is twice the smaller tail rather than the sum of both.</param>
internal readonly record struct Extremes(double Low, double High, bool TwiceSmaller = false)
{
    /// <summary>Whether the upper tail is likely to be the smaller.</summary>
    public bool LeansHigh { get; init; }

    /// <summary>The relative difference within which a simulated statistic equals an end; 0 where the arithmetic is exact.</summary>
    public double Tolerance { get; init; }

    /// <summary>For a statistic that is large against the null hypothesis, and that is computed with rounding.</summary>
    public static Extremes AtLeast(double statistic, double tolerance = Rounding.Tolerance) =>
        new(double.NegativeInfinity, statistic) { Tolerance = tolerance };

    public static Extremes Of(double statistic, double mean, Alternative alternative, TwoSidedRule rule)
    {
        double mirror = (2 * mean) - statistic;
        return (alternative, rule) switch
        {
            (Alternative.Greater, _) => AtLeast(statistic, tolerance: 0),
            (Alternative.Less, _) => new(statistic, double.PositiveInfinity),
            (_, TwoSidedRule.DistanceFromMean) => new(Math.Min(statistic, mirror), Math.Max(statistic, mirror)),
            _ => new(statistic, statistic, TwiceSmaller: true) { LeansHigh = statistic > mean },
        };
    }

    public Chance PValue(Chance lower, Chance upper)
    {
        Chance smaller = Chance.Min(lower, upper);
        return TwiceSmaller ? smaller.Plus(smaller) : lower.Plus(upper);
    }
}
