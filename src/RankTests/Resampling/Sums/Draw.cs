namespace RankTests;

/// <summary>
/// One or two samples drawn from an urn. They add to a statistic their sums of scores, each times its weight.
/// </summary>
/// <param name="Urn">The scores.</param>
/// <param name="First">A sample.</param>
/// <param name="Second">Another, whose weight has the other sign; empty if there is none.</param>
/// <param name="Copies">How many independent strata are like this.</param>
internal sealed record Draw(Urn Urn, Draw.Sample First, Draw.Sample Second = default, int Copies = 1)
{
    /// <summary>The size of what is left in the urn, which has the weight 0.</summary>
    public long Rest => Urn.Total - First.Size - Second.Size;

    public bool IsConstant => Urn.Levels == 1 || Math.Max(Rest, Math.Max(First.Size, Second.Size)) == Urn.Total;

    /// <summary>The mean of one copy, as are the figures below.</summary>
    public double Mean => ((First.Size * First.Weight) + (Second.Size * Second.Weight)) * Urn.Mean;

    public double Highest => First.Extreme(Urn, highest: true) + Second.Extreme(Urn, highest: true);

    public double Lowest => First.Extreme(Urn, highest: false) + Second.Extreme(Urn, highest: false);

    public double Variance
    {
        get
        {
            double apart = First.Weight - Second.Weight;
            double pairs = (First.Squares * Rest) + (Second.Squares * Rest) + (apart * apart * First.Size * Second.Size);
            return pairs / Urn.Total * Urn.Squares / (Urn.Total - 1);
        }
    }

    /// <summary>The most by which exchanging two scores can change the sum, for each unit between them.</summary>
    public double Leverage => (First.Size > 0 ? Math.Abs(First.Weight) : 0) + (Second.Size > 0 ? Math.Abs(Second.Weight) : 0);

    /// <summary>For Hoeffding's bound: the sum of the squared ranges of the terms, when the largest part is given the weight 0.</summary>
    public double SquaredRanges
    {
        get
        {
            double origin = Rest >= Math.Max(First.Size, Second.Size) ? 0 : First.Size >= Second.Size ? First.Weight : Second.Weight;
            double Squares(long size, double weight) => size * (weight - origin) * (weight - origin);
            return Urn.Range * Urn.Range * (Squares(First.Size, First.Weight) + Squares(Second.Size, Second.Weight) + Squares(Rest, 0));
        }
    }

    /// <summary>The step of the sum's lattice; 0 if it has none.</summary>
    public double Step => Urn.Step * (First.Size == 0 || Second.Size == 0 || Rest == 0
        ? Leverage
        : Lattices.CommonStep(Math.Abs(First.Weight), Math.Abs(Second.Weight), Leverage));

    /// <summary>The logarithm of the chance that the sum is <see cref="Highest"/>.</summary>
    public double LogChanceOfHighest => LogChanceOfEnd(First, Urn.Total) + LogChanceOfEnd(Second, Urn.Total - First.Size);

    /// <summary>The draw whose sum is minus this one's.</summary>
    public Draw Negated() => this with { First = First with { Weight = -First.Weight }, Second = Second with { Weight = -Second.Weight } };

    /// <summary>The same weights in a part of the urn.</summary>
    public Draw Within(Urn part, long first, long second) => new(part, First with { Size = first }, Second with { Size = second });

    // The sample must take every score beyond some level, and its others from what is left of that level.
    private double LogChanceOfEnd(Sample sample, long left)
    {
        ReadOnlySpan<long> counts = Urn.Counts;
        int direction = sample.Weight > 0 ? -1 : 1;
        int level = sample.Weight > 0 ? Urn.Levels - 1 : 0;
        long beyond = 0;
        for (; beyond + counts[level] < sample.Size; level += direction)
        {
            beyond += counts[level];
        }

        long others = sample.Size - beyond;
        return Logarithms.OfHypergeometric(left, beyond, sample.Size, beyond)
            + Logarithms.OfHypergeometric(left - beyond, Math.Min(counts[level], left - beyond), others, others);
    }

    internal readonly record struct Sample(long Size, double Weight)
    {
        public double Squares => Size * Weight * Weight;

        /// <summary>The most or the least that it can add.</summary>
        public double Extreme(Urn urn, bool highest) => Weight * urn.SumOfExtremes(Size, highest == Weight > 0);
    }
}
