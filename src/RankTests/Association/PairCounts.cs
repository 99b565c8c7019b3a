namespace RankTests;

/// <summary>What Kendall's S is divided by, to make each of its coefficients.</summary>
/// <param name="PairsX">The number of pairs of rows that are not tied in x.</param>
/// <param name="PairsY">The same for y.</param>
/// <param name="Levels">The number of distinct values of the variable that has fewer.</param>
internal readonly record struct PairCounts(double PairsX, double PairsY, long Levels)
{
    public static PairCounts Of(in RankMoments x, in RankMoments y) => new(x.UnequalPairs, y.UnequalPairs, Math.Min(x.Levels, y.Levels));

    public PairCounts Swapped() => new(PairsY, PairsX, Levels);

    public double TauB(double s) => Math.Clamp(s / Math.Sqrt(PairsX * PairsY), -1, 1);

    /// <summary>Stuart's 2mS/(n²(m − 1)), for m levels.</summary>
    public double TauC(double s, double n) => Math.Clamp(2.0 * Levels * s / (n * n * (Levels - 1)), -1, 1);

    /// <summary>Of y given x.</summary>
    public double SomersD(double s) => Math.Clamp(s / PairsX, -1, 1);
}
