namespace RankTests;

/// <summary>
/// Scale × the sum of the squared treatment totals. A state is the treatment of each score that is not its block's commonest.
/// </summary>
internal sealed class BlockChain : Chain
{
    private readonly double scale;
    private readonly double empty;
    private readonly double[] gains;

    // The movers of each one's block.
    private readonly (int Start, int End)[] peers;
    private readonly double[] totals;
    private readonly int[] treatments;

    /// <summary>Takes each block's centred scores.</summary>
    public BlockChain(double[][] blocks, double scale)
    {
        this.scale = scale;
        List<double> all = [];
        List<(int, int)> ranges = [];
        foreach (double[] block in blocks)
        {
            double common = Commonest(block);
            int start = all.Count;
            all.AddRange(block.Where(score => score != common).Select(score => score - common));
            ranges.AddRange(Enumerable.Repeat((start, all.Count), all.Count - start));
            empty += common;
        }

        gains = [.. all];
        peers = [.. ranges];
        totals = new double[blocks[0].Length];
        treatments = [.. Enumerable.Range(0, totals.Length)];
    }

    public override int Size => gains.Length;

    public override double StepNanoseconds => 25;

    public override double DrawNanoseconds => 30 + (5 * Size) + (2 * totals.Length);

    public static double Commonest(double[] block) => block.CountBy(score => score).MaxBy(tie => tie.Value).Key;

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        for (int start = 0; start < state.Length; start = peers[start].End)
        {
            int length = peers[start].End - start;
            random.Shuffle<int>(treatments, length, default);
            treatments.AsSpan(0, length).CopyTo(state[start..]);
        }

        return Load(state);
    }

    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        double value = Load(state);
        for (int step = 0, steps = Steps; step < steps; step++)
        {
            int mover = random.NextBelow(state.Length);
            int from = state[mover];
            int to = random.NextBelow(totals.Length);
            (int start, int end) = peers[mover];
            int other = state[start..end].IndexOf(to);
            double gain = gains[mover] - (other < 0 ? 0 : gains[start + other]);
            double next = value + (2 * scale * gain * (totals[to] - totals[from] + gain));
            if (sign * next > floor)
            {
                value = next;
                totals[from] -= gain;
                totals[to] += gain;
                state[other < 0 ? mover : start + other] = from;
                state[mover] = to;
            }
        }

        return sign * value;
    }

    private double Load(ReadOnlySpan<int> state)
    {
        Array.Fill(totals, empty);
        for (int i = 0; i < state.Length; i++)
        {
            totals[state[i]] += gains[i];
        }

        return scale * Vectors.Dot(totals, totals);
    }
}
