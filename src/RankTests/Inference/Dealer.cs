namespace RankTests;

/// <summary>Deals the mid-ranks at random into groups of fixed sizes, and finds each group's rank sum less its expectation.</summary>
/// <remarks>
/// A deal pairs ranks with places in groups, and either side can be the one that is shuffled. The largest group, or else
/// the commonest value, is left out of the draw and gets what remains; whichever is larger saves more.
/// </remarks>
internal sealed class Dealer
{
    private readonly int[] sizes;
    private readonly int largest;

    // When the places are shuffled: the commonest centred rank, and each other one less that.
    private readonly double common;
    private readonly double[]? excesses;

    public Dealer(int[] sizes, TiePattern ties)
    {
        this.sizes = sizes;
        largest = Array.IndexOf(sizes, sizes.Max());
        double[] ranks = ties.CentredMidRanks();
        (int start, int count) = ties.Commonest();
        Drawn = ranks.Length - Math.Max(count, sizes[largest]);
        Deck = ranks;
        if (count > sizes[largest])
        {
            common = ranks[start];
            excesses = [.. ranks.Where(rank => rank != common).Select(rank => rank - common)];
            Deck = [.. sizes.SelectMany((size, group) => Enumerable.Repeat((double)group, size))];
        }
    }

    /// <summary>What is shuffled: centred ranks, or the groups' numbers.</summary>
    public double[] Deck { get; }

    /// <summary>About how many steps a deal takes. Resetting copies the whole deck, but a copy is far cheaper than a random pick.</summary>
    public int Work => Drawn + sizes.Length + (Deck.Length / 1024);

    private int Drawn { get; }

    public void Deal(Span<double> deck, Span<double> deviations, ref RandomStream random, CancellationToken token)
    {
        random.Shuffle(deck, Drawn, token);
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
