namespace RankTests;

/// <summary>Deals the mid-ranks at random into groups of fixed sizes, and finds each group's rank sum less its expectation.</summary>
/// <remarks>
/// A deal pairs ranks with places in groups, and either side can be the one that is shuffled. The largest group, or else
/// the commonest value, is left out of the draw and gets what remains; whichever is larger saves more.
/// </remarks>
internal sealed class RankSumResampler : Resampler
{
    private readonly int[] sizes;
    private readonly int largest;
    private readonly int drawn;
    private readonly double[] deviations;
    private readonly Func<double[], double> statistic;

    // When the places are shuffled: the commonest centred rank, and each other one less that.
    private readonly double common;
    private readonly double[]? excesses;

    // What is shuffled is the centred ranks, or else the groups' numbers.
    private RankSumResampler(int[] sizes, double[] ranks, (int Start, int Count) commonest, Func<double[], double> statistic)
        : base(commonest.Count > sizes.Max() ? [.. sizes.SelectMany((size, group) => Enumerable.Repeat((double)group, size))] : ranks)
    {
        this.sizes = sizes;
        this.statistic = statistic;
        deviations = new double[sizes.Length];
        largest = Array.IndexOf(sizes, sizes.Max());
        drawn = ranks.Length - Math.Max(commonest.Count, sizes[largest]);
        if (commonest.Count > sizes[largest])
        {
            common = ranks[commonest.Start];
            excesses = [.. ranks.Where(rank => rank != common).Select(rank => rank - common)];
        }
    }

    /// <summary>Resetting copies the whole deck, but a copy is far cheaper than a random pick.</summary>
    public override int Work => drawn + sizes.Length + (Scores.Length / 1024);

    /// <summary>Makes resamplers of a statistic of those deviations.</summary>
    public static Func<Resampler> Of(int[] sizes, TiePattern ties, Func<double[], double> statistic)
    {
        if (TiedRankSumResampler.Suits(ties.Size, ties.Groups))
        {
            long[] counts = TieCounts.Of(ties);
            return () => new TiedRankSumResampler(
                Array.ConvertAll(sizes, size => (long)size), counts, (deviations, _) => statistic(deviations));
        }

        double[] ranks = ties.CentredMidRanks();
        (int, int) commonest = ties.Commonest();
        return () => new RankSumResampler(sizes, ranks, commonest, statistic);
    }

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        random.Shuffle<double>(Scores, drawn, token);
        AddUp(Scores);
        return statistic(deviations);
    }

    private void AddUp(ReadOnlySpan<double> deck)
    {
        if (excesses is not null)
        {
            for (int g = 0; g < sizes.Length; g++)
            {
                deviations[g] = sizes[g] * common;
            }

            for (int i = 0; i < excesses.Length; i++)
            {
                deviations[(int)deck[i]] += excesses[i];
            }

            return;
        }

        // The centred ranks add up to 0.
        deviations[largest] = 0;
        for (int g = 0; g < sizes.Length; g++)
        {
            if (g != largest)
            {
                deviations[g] = Vectors.Sum(deck[..sizes[g]]);
                deviations[largest] -= deviations[g];
                deck = deck[sizes[g]..];
            }
        }
    }
}
