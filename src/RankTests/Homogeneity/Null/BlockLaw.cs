namespace RankTests;

/// <summary>
/// The permutation law of a statistic of the form constant − Σ over blocks of c × Σ over the block's pairs of a distance.
/// </summary>
/// <remarks>
/// Both built-in statistics have that form, so their mean and variance follow from Mantel's (1967) formulas. With many blocks the law
/// is normal (McDonald, 1991; Ghoudi, 1992). The skewness, which is found as if the rows were independent, says how nearly so.
/// </remarks>
/// <param name="Mean">The mean.</param>
/// <param name="Deviation">The standard deviation.</param>
/// <param name="Skewness">The skewness of the gamma law that stands for it; 0 for the normal law.</param>
/// <param name="Lumpiness">
/// How much of the third and fourth cumulants comes from a few rows or pairs, which no smooth law can follow.
/// </param>
internal sealed record BlockLaw(double Mean, double Deviation, double Skewness, double Lumpiness)
{
    /// <param name="constant">The constant.</param>
    /// <param name="meanDistance">The mean over all pairs of rows.</param>
    /// <param name="d">The other moments of the distance.</param>
    /// <param name="sizes">The blocks' sizes.</param>
    /// <param name="pairWeight">The c of a block of some size.</param>
    public static BlockLaw Of(double constant, double meanDistance, PairDistances d, int[] sizes, Func<double, double> pairWeight)
    {
        // The pairs' weights are split in the same way: W = u + u′ + A, where the rows of A add up to 0.
        (double Size, double Rows, double C)[] kinds =
            [.. sizes.CountBy(size => size).Select(kind => ((double)kind.Key, (double)kind.Key * kind.Value, pairWeight(kind.Key)))];
        double n = kinds.Sum(kind => kind.Rows);
        double meanSum = kinds.Sum(kind => kind.Rows * kind.C * (kind.Size - 1)) / n;
        double[] alpha = Array.ConvertAll(kinds, kind => (kind.C * (kind.Size - 1)) - meanSum);
        double[] u = Array.ConvertAll(alpha, own => (own / (n - 2)) + (meanSum / (n - 1) / 2));
        double OverRows(Func<int, double> term) => kinds.Select((kind, i) => kind.Rows * term(i)).Sum();

        // Σ over a row's partners of a function of A and of the partner's kind.
        double OverPartners(int i, Func<double, int, double> term) =>
            ((kinds[i].Size - 1) * term(kinds[i].C - (2 * u[i]), i))
            + kinds.Select((kind, j) => (kind.Rows - (i == j ? kind.Size : 0)) * term(-u[i] - u[j], j)).Sum();
        double OverPairs(int power) => OverRows(i => OverPartners(i, (a, _) => Math.Pow(a, power))) / 2;
        double[] squares = [.. kinds.Select((_, i) => OverPartners(i, (a, _) => a * a))];

        double variance = (OverRows(i => alpha[i] * alpha[i]) * d.GG) + (OverPairs(2) * d.HH);
        double cube = variance * Math.Sqrt(variance);
        double smooth = (3 * OverRows(i => alpha[i] * OverPartners(i, (a, j) => a * alpha[j])) * d.GHG)
            + (TraceOfCube(kinds, u) * d.Triangle);
        double[] lumpy =
            [OverRows(i => Math.Pow(alpha[i], 3)) * d.GGG, 3 * OverRows(i => alpha[i] * squares[i]) * d.GHH, OverPairs(3) * d.HHH];
        double fourth = (OverRows(i => Math.Pow(alpha[i], 4)) * d.GGGG) + (OverPairs(4) * d.HHHH)
            + (OverRows(i => squares[i] * squares[i]) * d.Fork);
        double mean = constant - (n * meanSum / 2 * meanDistance);
        double lumpiness = (lumpy.Sum(Math.Abs) / cube) + (fourth / (variance * variance));
        return variance > 0
            ? new(mean, Math.Sqrt(variance), Math.Max(-(smooth + lumpy.Sum()) / cube, 0), lumpiness)
            : new(mean, 0, 0, double.PositiveInfinity);
    }

    /// <summary>The normal law with this mean and deviation.</summary>
    public BlockLaw Normal() => this with { Skewness = 0 };

    public Chance UpperTail(double statistic)
    {
        double z = Deviation > 1e-14 * Math.Abs(Mean) ? (statistic - Mean) / Deviation : double.NegativeInfinity;
        if (Skewness == 0)
        {
            return Tails.Normal(z);
        }

        // A χ² law with that skewness, or for many degrees of freedom Wilson and Hilferty's cube root.
        double freedom = 8 / (Skewness * Skewness);
        return freedom < 1e4
            ? Tails.ChiSquared(freedom + (z * Math.Sqrt(2 * freedom)), freedom)
            : Tails.Normal((6 / Skewness * (Math.Cbrt(1 + (z * Skewness / 2)) - 1)) + (Skewness / 6));
    }

    /// <summary>The statistic whose upper tail is a level.</summary>
    public double CriticalValue(double level) =>
        Mean + (Deviation * Doubles.Last(-100, 1e4, z => UpperTail(Mean + (z * Deviation)).Value > level));

    // tr A³. Contrasts within a block are eigenvectors, and between blocks A is diagonal less a matrix of rank 2.
    private static double TraceOfCube((double Size, double Rows, double C)[] kinds, double[] u)
    {
        double Within(int i) => (2 * u[i]) - kinds[i].C;
        double Between(int i) => (kinds[i].C * kinds[i].Size) + Within(i);
        double Sum(int ofBetween, int ofU) =>
            kinds.Select((kind, i) => kind.Rows * Math.Pow(Between(i), ofBetween) * Math.Pow(u[i], ofU)).Sum();
        double diagonal = kinds
            .Select((kind, i) => kind.Rows / kind.Size * (((kind.Size - 1) * Math.Pow(Within(i), 3)) + Math.Pow(Between(i), 3)))
            .Sum();
        double mixed = (2 * Sum(0, 1) * Sum(1, 1)) + (Sum(0, 0) * Sum(1, 2)) + (Sum(0, 2) * Sum(1, 0));
        return diagonal - (6 * Sum(2, 1)) + (3 * mixed) - (2 * Math.Pow(Sum(0, 1), 3)) - (6 * Sum(0, 0) * Sum(0, 1) * Sum(0, 2));
    }
}
