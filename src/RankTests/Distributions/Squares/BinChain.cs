namespace RankTests;

/// <summary>
/// The tables of <see cref="BinnedGaps"/>, at a cost that owes nothing to the counts. A state is each count less its whole mean.
/// </summary>
/// <remarks>
/// A step moves some values of two groups between two bins, about as many as those counts vary by, under Metropolis's rule.
/// </remarks>
internal sealed class BinChain : Chain
{
    private const double Nanoseconds = 70;

    private readonly long[] sizes;
    private readonly BinnedGaps binned;
    private readonly int bins;
    private readonly int commonest;
    private readonly long[] wholes;
    private readonly double[] fractions;
    private readonly double[] rarities;
    private readonly double[] residues;
    private readonly long[] room;

    // Ke for each group.
    private readonly double[] pulls;

    /// <summary>The sizes must ascend.</summary>
    public BinChain(long[] sizes, BinnedGaps binned)
    {
        this.sizes = sizes;
        this.binned = binned;
        bins = binned.Totals.Length;
        commonest = binned.Commonest;
        long total = sizes.Sum();
        Int128[] products = [.. sizes.SelectMany(size => binned.Totals.Select(count => Math.BigMul(size, count)))];
        wholes = Array.ConvertAll(products, product => (long)(product / total));
        fractions = Array.ConvertAll(products, product => (double)(product % total) / total);
        rarities = Array.ConvertAll(products, product => total / (double)product);
        residues = [.. binned.Residues.Zip(binned.Totals, (residue, count) => residue > 0 ? residue / count / (count - 1) : 0)];
        room = new long[bins];
        pulls = new double[products.Length];
    }

    public override int Size => wholes.Length;

    public override int Steps => 12 + (3 * (sizes.Length - 1) * (bins - 1));

    public override double StepNanoseconds => Nanoseconds;

    public override double DrawNanoseconds =>
        100 + (Size * bins / 3) + wholes.Take(Size - bins).Sum(whole => Math.Min(150, 20 + (30.0 * whole)));

    /// <summary>
    /// The most bins with which a walk among so many groups is short enough, but never fewer than a five-point scale has.
    /// </summary>
    public static int Affordable(int groups) => Math.Clamp(1 + (int)(DeepSimulation.LongestWalk / (2 * Nanoseconds * (groups - 1))), 5, 32);

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        binned.Totals.CopyTo(room, 0);
        long undealt = sizes.Sum();
        for (int group = 0; group < sizes.Length; undealt -= sizes[group++])
        {
            // The commonest bin goes first, after which few values may be left.
            long left = sizes[group];
            long places = undealt;
            for (int i = 0, bin = commonest; i < bins; i++, bin = bin + 1 == bins ? 0 : bin + 1)
            {
                long taken = left == 0 ? 0 : LogConcaveDraws.Marked(new(places, room[bin], left), ref random);
                state[(group * bins) + bin] = (int)(taken - wholes[(group * bins) + bin]);
                places -= room[bin];
                room[bin] -= taken;
                left -= taken;
            }
        }

        return Load(state);
    }

    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        double value = Load(state);
        for (int step = 0, steps = Steps; step < steps; step++)
        {
            // Every other step is with the largest group and the commonest bin, which always have values to give.
            int h = step % 2 == 0 ? sizes.Length - 1 : random.NextBelow(sizes.Length);
            int b = step % 2 == 0 ? commonest : random.NextBelow(bins);
            int g = (h + 1 + random.NextBelow(sizes.Length - 1)) % sizes.Length;
            int a = (b + 1 + random.NextBelow(bins - 1)) % bins;
            double rarity = rarities[(g * bins) + a] + rarities[(g * bins) + b] + rarities[(h * bins) + a] + rarities[(h * bins) + b];
            int amount = (1 + random.NextBelow(1 + (int)(3 / Math.Sqrt(rarity)))) * ((2 * random.NextBelow(2)) - 1);
            double change = Change(state, g, a, b, amount) + Change(state, h, a, b, -amount);
            if (sign * (value + change) > floor && random.NextShare() < Odds(state, g, a, b, amount) * Odds(state, h, a, b, -amount))
            {
                value += change;
                Shift(state, g, a, b, amount);
                Shift(state, h, a, b, -amount);
            }
        }

        return sign * value;
    }

    // ln (count + amount)! − ln count!, for a positive amount. Past a few factors, the midpoint rule and its next term are as good.
    private static double LogRise(long count, int amount)
    {
        double middle = count + ((amount + 1) / 2.0);
        return middle > 10 * amount
            ? amount * (Math.Log(middle) - ((((double)amount * amount) - 1) / (24 * middle * middle)))
            : Logarithms.OfFactorial(count + amount) - Logarithms.OfFactorial(count);
    }

    private double Load(ReadOnlySpan<int> state)
    {
        Array.Clear(pulls);
        double value = 0;
        for (int group = 0; group < sizes.Length; group++)
        {
            int row = group * bins;
            for (int bin = 0; bin < bins; bin++)
            {
                Vectors.AddScaled(binned.Kernel[bin], state[row + bin] - fractions[row + bin], pulls.AsSpan(row, bins));
            }

            double squares = 0;
            for (int bin = 0; bin < bins; bin++)
            {
                double count = wholes[row + bin] + state[row + bin];
                squares += pulls[row + bin] * (state[row + bin] - fractions[row + bin]);
                squares += residues[bin] * count * (binned.Totals[bin] - count);
            }

            value += squares / sizes[group];
        }

        return value;
    }

    // What the statistic gains when a group moves so many values from bin b to bin a.
    private double Change(ReadOnlySpan<int> state, int group, int a, int b, double amount)
    {
        int row = group * bins;
        double[][] kernel = binned.Kernel;
        double distance = kernel[a][a] + kernel[b][b] - (2 * kernel[a][b]) - residues[a] - residues[b];
        double ofA = residues[a] * (binned.Totals[a] - (2 * (wholes[row + a] + state[row + a])));
        double ofB = residues[b] * (binned.Totals[b] - (2 * (wholes[row + b] + state[row + b])));
        return amount * ((2 * (pulls[row + a] - pulls[row + b])) + ofA - ofB + (amount * distance)) / sizes[group];
    }

    // A table's chance is as 1 / Π count!.
    private double Odds(ReadOnlySpan<int> state, int group, int a, int b, int amount)
    {
        int gaining = (group * bins) + (amount > 0 ? a : b);
        int losing = (group * bins) + (amount > 0 ? b : a);
        long gains = wholes[gaining] + state[gaining];
        long keeps = wholes[losing] + state[losing] - Math.Abs(amount);
        if (keeps < 0 || Math.Abs(amount) > 12)
        {
            return keeps < 0 ? 0 : Math.Exp(LogRise(keeps, Math.Abs(amount)) - LogRise(gains, Math.Abs(amount)));
        }

        double above = 1;
        double below = 1;
        for (int i = 1; i <= Math.Abs(amount); i++)
        {
            above *= keeps + i;
            below *= gains + i;
        }

        return above / below;
    }

    private void Shift(Span<int> state, int group, int a, int b, int amount)
    {
        state[(group * bins) + a] += amount;
        state[(group * bins) + b] -= amount;
        Vectors.AddScaled(binned.Kernel[a], amount, pulls.AsSpan(group * bins, bins));
        Vectors.AddScaled(binned.Kernel[b], -amount, pulls.AsSpan(group * bins, bins));
    }
}
