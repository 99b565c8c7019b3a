namespace RankTests;

/// <summary>One run of adaptive multilevel splitting (Cérou and Guyader, 2007): an unbiased estimate of a tail, however small.</summary>
/// <remarks>
/// Of a crowd of random states, the less extreme half is replaced by copies of the others, which then walk about above the cut.
/// The tail is the product of the shares that survive. States that tie at the cut all go, which keeps the estimate unbiased
/// (Bréhier, Gazeau, Goudenège, Lelièvre and Rousset, 2016).
/// </remarks>
/// <param name="Log">The logarithm of the tail at the last cut, or at the bound if that was reached.</param>
/// <param name="Reached">Whether it was.</param>
/// <param name="States">How many states were drawn or copied.</param>
internal readonly record struct Splitting(double Log, bool Reached, int States)
{
    /// <summary>Estimates P(sign × statistic ≥ bound), but gives up once that is known to be below exp(logFloor).</summary>
    public static Splitting Run(
        Chain chain,
        int sign,
        double bound,
        int crowd,
        double logFloor,
        RandomStream random,
        CancellationToken token)
    {
        using var memory = new Scratch<int>(crowd * chain.Size);
        Span<int> State(int i) => memory.Span.Slice(i * chain.Size, chain.Size);
        var values = new double[crowd];
        for (int i = 0; i < crowd; i++)
        {
            token.ThrowIfCancellationRequested();
            values[i] = sign * chain.Draw(State(i), ref random);
        }

        var scratch = new double[crowd];
        var survivors = new List<int>(crowd);
        for ((double log, int states) = (0, crowd); ; states += crowd - survivors.Count)
        {
            double floor = Cut(values, scratch, bound);
            survivors.Clear();
            survivors.AddRange(Enumerable.Range(0, crowd).Where(i => values[i] > floor));
            if (survivors.Count == 0 || log < logFloor)
            {
                return new(log, Reached: false, states);
            }

            log += Math.Log((double)survivors.Count / crowd);
            if (floor >= Math.BitDecrement(bound))
            {
                return new(log, Reached: true, states);
            }

            // Parents take turns from a random start, which adds less noise than choosing each at random.
            int parent = random.NextBelow(survivors.Count);
            for (int i = 0; i < crowd; i++)
            {
                if (!(values[i] > floor))
                {
                    token.ThrowIfCancellationRequested();
                    State(survivors[parent++ % survivors.Count]).CopyTo(State(i));
                    values[i] = chain.Walk(State(i), sign, floor, ref random);
                }
            }
        }
    }

    // The median, raised past the rounding that parts equal statistics. If half tie at the top, the cut goes below them instead.
    private static double Cut(double[] values, double[] scratch, double bound)
    {
        values.CopyTo(scratch, 0);
        double median = Selection.UpperMedian(scratch);
        double slack = Rounding.Slack(median, 1e-9);
        bool isTop = values.Max() <= median + slack && values.Min() < median - slack;
        return Math.Min(isTop ? median - slack : median + slack, Math.BitDecrement(bound));
    }
}
