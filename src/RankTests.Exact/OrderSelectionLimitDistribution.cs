namespace RankTests.Exact;

/// <summary>
/// The limit law of the order-selection statistic as n grows: G(t) = exp(−Σⱼ P(χ²ⱼ &gt; jt) / j), which is 0 up to t = 1.
/// </summary>
/// <remarks>
/// Example: the critical values at 0.1, 0.05, 0.01 and 0.001 are 3.221, 4.179, 6.745 and 10.850
/// (Hart, "Smoothing-inspired lack-of-fit tests based on ranks", Table 1).
/// </remarks>
public static class OrderSelectionLimitDistribution
{
    /// <summary>P(T ≤ <paramref name="statistic"/>).</summary>
    /// <param name="statistic">Any number but NaN.</param>
    /// <returns>The probability, which underflows to 0 below about 5e-324.</returns>
    /// <exception cref="ArgumentException"><paramref name="statistic"/> is NaN.</exception>
    public static double LowerTail(double statistic) =>
        UpperTail(statistic) < 0.5 ? 1 - UpperTail(statistic) : statistic > 1 ? Math.Exp(-OrderSelectionLimit.Series(statistic)) : 0;

    /// <summary>P(T ≥ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="LowerTail"/>
    public static double UpperTail(double statistic) => Upper(statistic).Value;

    /// <summary>ln P(T ≥ <paramref name="statistic"/>).</summary>
    /// <returns>The natural logarithm, accurate where the probability underflows.</returns>
    /// <inheritdoc cref="LowerTail"/>
    public static double LogUpperTail(double statistic) => Upper(statistic).Log;

    /// <summary>The c with P(T ≥ c) = <paramref name="level"/>: reject when T ≥ c.</summary>
    /// <param name="level">The significance level, above 0 and up to 1.</param>
    /// <returns>The critical value.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="level"/> is outside that range.</exception>
    public static double UpperCriticalValue(double level)
    {
        if (level is not (> 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(level), level, "level must be above 0 and at most 1.");
        }

        // The tail at 2,000 is below the least double.
        double low = 1;
        double high = 2000;
        for (double middle; (middle = (low + high) / 2) > low && middle < high;)
        {
            (low, high) = Upper(middle).Log > Math.Log(level) ? (middle, high) : (low, middle);
        }

        return low;
    }

    private static Chance Upper(double statistic) => statistic switch
    {
        double.NaN => throw new ArgumentException("The statistic is NaN.", nameof(statistic)),
        double.PositiveInfinity => Chance.Impossible,
        _ => OrderSelectionLimit.UpperTail(statistic),
    };
}
