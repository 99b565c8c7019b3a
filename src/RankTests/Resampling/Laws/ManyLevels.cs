namespace RankTests;

/// <summary>The tail of a correlation, in which both margins have more than three levels.</summary>
internal static class ManyLevels
{
    // So many values besides a dominant one make a smooth lump, whose inner shape hardly matters.
    private const int ManyOthers = 200;

    /// <summary>P(sign × Z ≥ z) for a standardised statistic that is, or is much like, the pairing's sum.</summary>
    public static TailEstimate Tail(Pairing pairing, Cumulants cumulants, int sign, double z, CancellationToken token)
    {
        TailEstimate smooth = cumulants.Times(sign).Tail(z);
        smooth = smooth with { Error = smooth.Error + Lumps(pairing, z) };
        if (smooth.Error > 0.05
            && (Shortened(pairing.Weights, pairing.Scores) ?? Shortened(pairing.Scores, pairing.Weights)) is Pairing near)
        {
            TailEstimate lumpy = new LinearLaw([near], 0, 1).NearlyTail(sign, z, token);
            lumpy = lumpy with { Error = lumpy.Error + 0.04 + (0.002 * z * z) };
            return lumpy.Error < smooth.Error ? lumpy : smooth;
        }

        return smooth;
    }

    // The share of the tail in half of the widest jump. Among many cells of some size, jumps of other widths fill it in.
    private static double Lumps(Pairing pairing, double z)
    {
        double cells = (EffectiveLevels(pairing.Weights) - 1) * (EffectiveLevels(pairing.Scores) - 1);
        return (Math.Max(z, 0) + 0.8) * pairing.Jump / 2 * Math.Clamp(2 / cells, 0.25, 1);
    }

    private static double EffectiveLevels(Urn urn)
    {
        double sum = 0;
        foreach (double count in urn.Counts)
        {
            sum += count * count;
        }

        return (double)urn.Total * urn.Total / sum;
    }

    // A margin that is mostly its lowest or highest level, with the others replaced by two levels that have their moments.
    private static Pairing? Shortened(Urn weights, Urn scores)
    {
        bool isLowest = weights.Commonest == 0;
        if (weights.Others < ManyOthers || 3 * weights.Others > weights.Total || !(isLowest || weights.Commonest == weights.Levels - 1))
        {
            return null;
        }

        Range others = isLowest ? 1.. : ..^1;
        var bin = Bin.Of(weights.Scores[others], weights.Counts[others]);
        long low = Math.Clamp((long)Math.Round(bin.LowCount), 1, weights.Others - 1);
        double[] levels = [weights.Scores[weights.Commonest], bin.Low, bin.High];
        return new(Urn.Of(levels, [weights.Total - weights.Others, low, weights.Others - low], default), scores);
    }
}
