namespace RankTests;

/// <summary>Recognises samples in which nearly all values are the same, such as error flags.</summary>
/// <remarks>
/// The statistic then hangs on a few counts, like a table with small expected cells, and its limit law can be far too small.
/// </remarks>
internal static class RareValues
{
    private const double FewestExpected = 10;

    // A resample takes a step for each value that it draws, so this many keep a simulation to some tenths of a second.
    private const int MostDrawn = 20_000;

    /// <summary>The same for two variables, of which one's rare values make the smallest group for the other's.</summary>
    public static PValueMethod Fallback(TiePattern x, TiePattern y)
    {
        (int othersX, int othersY) = ((int)x.Size - x.Commonest().Count, (int)y.Size - y.Commonest().Count);
        bool rare = Fallback(x, othersY) == PValueMethod.MonteCarlo || Fallback(y, othersX) == PValueMethod.MonteCarlo;
        return rare ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic;
    }

    /// <summary>What Auto uses past the exact limit, for groups of which the smallest has this size.</summary>
    public static PValueMethod Fallback(TiePattern ties, int smallestGroup) => Fallback(ties.Size, ties.Commonest().Count, smallestGroup);

    public static PValueMethod Fallback(PooledTable pooled) => Fallback(pooled.Size, pooled.Counts.Max(), pooled.Sizes.Min());

    private static PValueMethod Fallback(long size, long commonest, long smallestGroup)
    {
        long others = size - commonest;
        bool rare = 2 * others < size && (double)others * smallestGroup / size < FewestExpected;
        return rare && others <= MostDrawn ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic;
    }
}
