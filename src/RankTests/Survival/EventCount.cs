namespace RankTests;

/// <summary>
/// The cell that expects the least in one time's table of two groups, or the sum of several such cells. It adds sign × weight × its
/// count to the statistic, besides a constant.
/// </summary>
internal readonly record struct EventCount(double Weight, int Sign, double Seen, double Mean, double Variance, double Fourth)
{
    /// <summary>The default if the table cannot vary.</summary>
    public static EventCount Of(Stratum table, int group)
    {
        double weight = table.Scores[1];
        double n = table.Counts[0] + table.Counts[1];
        (double size, double events) = (table.Sizes[group], table.Counts[1]);
        (double members, double marked) = (double.MinNative(size, n - size), double.MinNative(events, n - events));
        if (weight == 0 || members == 0 || marked == 0)
        {
            return default;
        }

        int sign = (members == size) == (marked == events) ? 1 : -1;
        double mean = members * marked / n;
        double variance = mean * (n - members) * (n - marked) / (n * (n - 1));
        double seen = Math.Round(mean + (sign * ((table.Sums[group] / weight) - (size * events / n))));
        double Kurtosis(double count) => (n * n / (count * (n - count))) - 6;
        double fourth = marked == 1
            ? variance * (1 - (6 * variance))
            : variance * variance * Cumulants.Of(n, 0, Kurtosis(members), 0, Kurtosis(marked)).Fourth;
        return new(weight, sign, seen, mean, variance, fourth);
    }

    public EventCount Plus(EventCount other) => new(
        Weight + ((other.Weight - Weight) * other.Variance / (Variance + other.Variance)),
        Sign,
        Seen + other.Seen,
        Mean + other.Mean,
        Variance + other.Variance,
        Fourth + other.Fourth);

    /// <summary>The binomial law with this mean and about this variance, and how far what was seen lies above that mean.</summary>
    public (Pairing Law, double Excess) AsBinomial(CancellationToken token)
    {
        double fitted = Math.Round(Mean * Mean / Math.Max(Mean - Variance, 1e-12 * Mean));
        double trials = Math.Clamp(fitted, Math.Max(Seen, Math.Floor(Mean) + 1), 1e15);
        var law = Pairing.OfIndependent((long)trials, [0, Sign * Weight], [1 - (Mean / trials), Mean / trials], token);
        return (law, (Sign * Weight * Seen) - (trials * law.Scores.Mean));
    }
}
