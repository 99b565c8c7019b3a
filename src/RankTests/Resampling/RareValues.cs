namespace RankTests;

/// <summary>Recognises samples in which nearly all values are the same, such as error flags.</summary>
/// <remarks>
/// The statistic then hangs on a few counts, like a table with small expected cells, and its limit law can be far too small.
/// </remarks>
internal static class RareValues
{
    private const double FewestExpected = 10;

    // So many steps in a resample keep the simulation of a few groups to seconds.
    private const int MostSteps = 40_000;

    /// <summary>What Auto uses past the exact limit, for groups of which the smallest has this size.</summary>
    public static PValueMethod Fallback(TiePattern ties, int smallestGroup) =>
        2L * ties.Commonest().Count > ties.Size ? Fallback(TieCounts.Of(ties), smallestGroup) : PValueMethod.Asymptotic;

    public static PValueMethod Fallback(PooledTable pooled) => Fallback(pooled.Counts, pooled.Sizes.Min());

    /// <summary>The same for two variables, of which one's rare values make the smallest group for the other's.</summary>
    public static PValueMethod Fallback(TiePattern x, TiePattern y)
    {
        int othersX = (int)x.Size - x.Commonest().Count;
        int othersY = (int)y.Size - y.Commonest().Count;
        bool rare = Fallback(x, othersY) == PValueMethod.MonteCarlo || Fallback(y, othersX) == PValueMethod.MonteCarlo;
        return rare ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic;
    }

    private static PValueMethod Fallback(long[] counts, long smallestGroup)
    {
        long size = counts.Sum();
        long others = size - counts.Max();
        bool rare = 2 * others < size && (double)others * smallestGroup / size < FewestExpected;
        return rare && counts.Sum(LogConcaveDraws.Steps) <= MostSteps ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic;
    }
}
