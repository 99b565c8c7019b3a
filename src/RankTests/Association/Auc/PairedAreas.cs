namespace RankTests;

/// <summary>Two AUCs of the same units, and the variance of their difference (DeLong, DeLong and Clarke-Pearson, 1988).</summary>
/// <param name="A">The first AUC.</param>
/// <param name="B">The second.</param>
/// <param name="Placements">The first U less the second as the excess, with the positives as x and the negatives as y.</param>
/// <param name="PositivesTie">The chance that two positives tie, in the score where that is likelier.</param>
/// <param name="NegativesTie">The same for two negatives.</param>
internal readonly record struct PairedAreas(double A, double B, Placements Placements, double PositivesTie, double NegativesTie)
{
    public double Difference => Placements.Excess / Placements.Pairs;

    // A unit's placement is the number of the other class that a score puts on the right side of it, a tie counting ½. With
    // S² the variance in a class of the first placement less the second, the two U differ with the variance m Sx² + n Sy².
    public static PairedAreas Of(SamplePair scores, ReadOnlySpan<bool> isPositive, string parameter, CancellationToken token)
    {
        int m = isPositive.Length - isPositive.Count(false);
        int n = isPositive.Length - m;
        if (Math.Min(m, n) < 2)
        {
            throw DataFault.Of(
                $"At least two positives and two negatives with both scores are needed, but {parameter} has {m} and {n}.",
                parameter);
        }

        using var rented = new Scratch<long>(m + n);
        Span<long> doubled = rented.Span;
        doubled.Clear();
        Area a = AddPlacements(scores.X, isPositive, m, sign: 1, doubled, token);
        Area b = AddPlacements(scores.Y, isPositive, m, sign: -1, doubled, token);

        long excess = a.DoubledU - b.DoubledU;
        double partX = Part(doubled, isPositive, outcome: true, m, excess, token);
        double partY = Part(doubled, isPositive, outcome: false, n, excess, token);
        return new(
            a.DoubledU / (2.0 * m * n),
            b.DoubledU / (2.0 * m * n),
            new(excess / 2.0, m, n, partX, partY),
            Math.Max(a.TiedPositives, b.TiedPositives) / (m * (m - 1.0)),
            Math.Max(a.TiedNegatives, b.TiedNegatives) / (n * (n - 1.0)));
    }

    // Adds or subtracts twice each unit's placement, which is a whole number.
    private static Area AddPlacements(
        ReadOnlySpan<double> scores, ReadOnlySpan<bool> isPositive, int m, int sign, Span<long> doubled, CancellationToken token)
    {
        using var ranked = RankedSample.ByPosition(scores, token);
        using var rented = new Scratch<bool>(scores.Length);
        Span<bool> ascending = rented.Span;
        ranked.Arrange(isPositive, ascending);
        ReadOnlySpan<SortEntry> entries = ranked.Entries;
        TiePattern ties = ranked.Ties;
        Area area = default;
        long negativesBelow = 0;
        long positivesAbove = m;
        for (int level = 0, start = 0; start < scores.Length; start += ties[level++])
        {
            int end = start + ties[level];
            long positives = 0;
            foreach (bool positive in ascending[start..end])
            {
                positives += positive ? 1 : 0;
            }

            long negatives = end - start - positives;
            positivesAbove -= positives;
            long ofPositive = (2 * negativesBelow) + negatives;
            long ofNegative = (2 * positivesAbove) + positives;
            negativesBelow += negatives;
            for (int i = start; i < end; i++)
            {
                token.ThrowIfCancellationRequested();
                doubled[entries[i].Tag] += sign * (ascending[i] ? ofPositive : ofNegative);
            }

            area.DoubledU += positives * ofPositive;
            area.TiedPositives += positives * (positives - 1);
            area.TiedNegatives += negatives * (negatives - 1);
        }

        return area;
    }

    // The mean is taken off as a whole number and a fraction, so that equal placements have a variance of exactly 0.
    private static double Part(
        ReadOnlySpan<long> doubled, ReadOnlySpan<bool> isPositive, bool outcome, int size, long sum, CancellationToken token)
    {
        long whole = sum / size;
        double fraction = (double)(sum % size) / size;
        double squares = 0;
        for (int unit = 0; unit < doubled.Length; unit++)
        {
            token.ThrowIfCancellationRequested();
            double deviation = doubled[unit] - whole - fraction;
            squares += (isPositive[unit] == outcome ? 1 : 0) * deviation * deviation;
        }

        return squares / 4 * size / (size - 1);
    }

    // The ties are counted in ordered pairs.
    private record struct Area(long DoubledU, long TiedPositives, long TiedNegatives);
}
