namespace RankTests;

/// <summary>The tail of a correlation, in which both margins have more than three levels.</summary>
internal static class ManyLevels
{
    // So many values besides a dominant one make a smooth lump, whose inner shape hardly matters.
    private const int ManyOthers = 200;

    /// <summary>The law of a pairing's standardised sum, from its moments.</summary>
    public static SmoothCorrelation Smooth(Pairing pairing) => new(
        Cumulants.Of(pairing),
        Deviation: 1,
        SmoothCorrelation.LumpsOf(pairing.Jump, EffectiveLevels(pairing.Weights), EffectiveLevels(pairing.Scores)));

    /// <summary>P(sign × Z ≥ z) for a standardised statistic that is, or is much like, the pairing's sum.</summary>
    public static TailEstimate Tail(Pairing pairing, SmoothCorrelation law, int sign, double z, CancellationToken token)
    {
        TailEstimate smooth = law.Tail(sign, z);
        if (smooth.Error > 0.05
            && (Shortened(pairing.Weights, pairing.Scores) ?? Shortened(pairing.Scores, pairing.Weights)) is Pairing near)
        {
            TailEstimate lumpy = new LinearLaw([near], 0, 1).NearlyTail(sign, z, token);
            lumpy = lumpy with { Error = lumpy.Error + 0.04 + (0.002 * z * z) + (law with { Lumps = 0 }).Roughness(Math.Max(z, 0)) };
            return smooth.OrBetter(lumpy);
        }

        return smooth;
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
