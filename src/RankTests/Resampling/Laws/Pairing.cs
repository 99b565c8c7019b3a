namespace RankTests;

/// <summary>Weights and scores that are paired at random, and the sum of their products.</summary>
/// <param name="Weights">The rows of the table.</param>
/// <param name="Scores">Its columns, with the same total.</param>
/// <param name="Copies">How many independent strata are like this.</param>
internal sealed record Pairing(Urn Weights, Urn Scores, int Copies = 1)
{
    // So large that a draw from it hardly changes it.
    private const long Boundless = 1L << 61;

    /// <summary>The variance of one copy's sum: (3.85) of Henderson.</summary>
    public double Variance => Weights.Squares * Scores.Squares / (Scores.Total - 1);

    /// <summary>The most by which exchanging neighbouring scores between neighbouring weights changes the sum, in deviations.</summary>
    public double Jump => Weights.LargestGap * Scores.LargestGap / Math.Sqrt(Variance);

    /// <summary>Whether one margin has at most three levels, so that the sum is a <see cref="Draw"/>.</summary>
    public bool IsDraw => Math.Min(Weights.Levels, Scores.Levels) <= 3;

    /// <summary>A bound on minus the logarithm of the chance of any one table.</summary>
    public double LogRarest => Math.Min(Weights.LogArrangements, Scores.LogArrangements);

    /// <summary>A bound on the steps of its lattice that the sum spans; infinite if it has none.</summary>
    public double Steps => (IsDraw && AsDraw() is var draw ? draw.Highest - draw.Lowest : 2 * Math.Sqrt(Weights.Squares * Scores.Squares))
        / (Weights.Step * Scores.Step);

    /// <summary>The margin with the fewer items outside its commonest level, and then the other.</summary>
    public (Urn Moving, Urn Fixed) Sides => Weights.Others <= Scores.Others ? (Weights, Scores) : (Scores, Weights);

    /// <summary>The sum of a sample of this size.</summary>
    public static Pairing OfSample(long size, Urn scores) => new(new(new double[] { 0, 1 }, new[] { scores.Total - size, size }), scores);

    /// <summary>
    /// The sum of the positive scores that win a toss. Taking half of an urn that also holds countless zeros takes each of them
    /// independently, with chance ½.
    /// </summary>
    public static Pairing OfTosses(double[] scores, long[] counts) =>
        OfSample(Boundless / 2, new((double[])[0, .. scores], (long[])[Boundless - counts.Sum(), .. counts]));

    /// <summary>The sum of independent values from a law, given as ascending values and numbers in proportion to their chances.</summary>
    public static Pairing OfIndependent(long count, double[] values, double[] ways, CancellationToken token)
    {
        double scale = Boundless / ways.Sum();
        return OfSample(count, Urn.Of(values, Array.ConvertAll(ways, share => (long)(share * scale)), token));
    }

    /// <summary>Strata with the same weights and scores as copies of one.</summary>
    public static Pairing[] Gathered(IEnumerable<Pairing> strata)
    {
        static bool AreAlike(Urn a, Urn b) => a.Scores.SequenceEqual(b.Scores) && a.Counts.SequenceEqual(b.Counts);
        var alike = EqualityComparer<Pairing>.Create(
            (a, b) => AreAlike(a!.Weights, b!.Weights) && AreAlike(a.Scores, b.Scores),
            stratum => HashCode.Combine(stratum.Weights.Mean, stratum.Scores.Total, stratum.Scores.Cubes, stratum.Scores.FourthPowers));
        return [.. strata.CountBy(stratum => stratum, alike).Select(kind => kind.Key with { Copies = kind.Value })];
    }

    /// <summary>The sum less its mean, for a table that lies row after row.</summary>
    public double Sum(ReadOnlySpan<long> table)
    {
        ReadOnlySpan<double> weights = Weights.Scores;
        ReadOnlySpan<double> scores = Scores.Scores;
        double sum = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            if (row != Weights.Commonest)
            {
                double ofRow = 0;
                for (int column = 0; column < scores.Length; column++)
                {
                    ofRow += table[(row * scores.Length) + column] * (scores[column] - Scores.Mean);
                }

                sum += (weights[row] - weights[Weights.Commonest]) * ofRow;
            }
        }

        return sum;
    }

    /// <summary>The most that sign × <see cref="Sum"/> can be, and the cells of the one table that gets there.</summary>
    public (double Sum, List<long> Cells) Extreme(int sign)
    {
        List<long> cells = [];
        double sum = 0;
        int column = sign > 0 ? -1 : Scores.Levels;
        long free = 0;
        for (int row = 0; row < Weights.Levels; row++)
        {
            for (long left = Weights.Counts[row]; left > 0; left -= cells[^1])
            {
                free = free > 0 ? free : Scores.Counts[column += sign];
                cells.Add(Math.Min(left, free));
                free -= cells[^1];
                sum += cells[^1] * (Weights.Scores[row] - Weights.Mean) * (Scores.Scores[column] - Scores.Mean);
            }
        }

        return (sign * sum, cells);
    }

    /// <summary>The same sum up to a constant. The middle weight, or the commoner of two, is made 0.</summary>
    public Draw AsDraw()
    {
        (Urn weights, Urn scores) = Weights.Levels <= Scores.Levels ? (Weights, Scores) : (Scores, Weights);
        int zero = weights.Levels == 3 ? 1 : weights.Commonest;
        Draw.Sample At(int level) => new(weights.Counts[level], weights.Scores[level] - weights.Scores[zero]);
        return weights.Levels == 3 ? new(scores, At(0), At(2), Copies) : new(scores, At(1 - zero), default, Copies);
    }
}
