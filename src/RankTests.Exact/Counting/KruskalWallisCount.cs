using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests.Exact;

/// <summary>
/// Counts the ways to deal the ranks into groups, one rank at a time. A state is each group's tally: how many ranks it has,
/// and their sum. Groups of equal size are interchangeable, so their tallies are kept sorted and mirror-image states merge.
/// </summary>
internal sealed class KruskalWallisCount
{
    private const int StateBits = 128;

    private readonly int[] sizes;
    private readonly int sumBits;
    private readonly int tallyBits;

    private KruskalWallisCount(int[] ascendingSizes, long total)
    {
        sizes = ascendingSizes;
        sumBits = SumBits(sizes[^1], total);
        tallyBits = TallyBits(sizes[^1], total);
    }

    public static Cost Estimate(ReadOnlySpan<int> ascendingSizes, TiePattern ties)
    {
        long total = ties.Size;
        int groups = ascendingSizes.Length;
        int tallyBits = TallyBits(ascendingSizes[^1], total);
        if (tallyBits > 62 || (long)tallyBits * groups > StateBits)
        {
            return Cost.Unbounded;
        }

        double logArrangements = Logarithms.OfFactorial(total);
        double logTallies = 0;
        double logSymmetry = 0;
        for (int g = 0, alike = 1; g < groups; g++)
        {
            int size = ascendingSizes[g];
            alike = g > 0 && size == ascendingSizes[g - 1] ? alike + 1 : 1;
            logSymmetry += Math.Log(alike);
            logArrangements -= Logarithms.OfFactorial(size);

            // The other groups' tallies fix that of the last.
            logTallies += g < groups - 1 ? LogTallies(size, ties) : 0;
        }

        double states = Math.Exp(Math.Min(logArrangements, logTallies) - logSymmetry);
        return logArrangements > 680 ? Cost.Unbounded : new(40 * states * total * groups, 150 * states);
    }

    public static CountTable Count(int[] ascendingSizes, TiePattern ties, Checkpoint checkpoint)
    {
        var counter = new KruskalWallisCount(ascendingSizes, ties.Size);
        double[] ranks = ties.MidRanks();
        var states = new Dictionary<State, double> { [default] = 1 };
        var next = new Dictionary<State, double>();
        for (int i = 0; i < ranks.Length; i++)
        {
            counter.Deal((long)(2 * ranks[i]), states, next, checkpoint.Token);
            (states, next) = (next, states);
            checkpoint.Reach(i + 1, ranks.Length);
        }

        return counter.Tabulate(states, ties, checkpoint.Token);
    }

    // A group of this size has about size² (N − size) / 4 tallies while the deal is under way: twice that with half ranks,
    // and never more than there are ways to draw from the distinct values.
    private static double LogTallies(int size, TiePattern ties)
    {
        double sums = (size + 1.0) * ((size * (double)(ties.Size - size) * (ties.HasHalfRanks() ? 2 : 1) / 4) + 1);
        return Math.Min(Math.Log(sums), Logarithms.OfBinomial(size + ties.Groups, size));
    }

    private static int SumBits(int largest, long total) => BitOperations.Log2((ulong)(2 * total) * (ulong)largest) + 1;

    private static int TallyBits(int largest, long total) => SumBits(largest, total) + BitOperations.Log2((uint)largest) + 1;

    private void Deal(long doubledRank, Dictionary<State, double> states, Dictionary<State, double> next, CancellationToken token)
    {
        next.Clear();
        Span<long> tallies = stackalloc long[sizes.Length];
        long gain = (1L << sumBits) + doubledRank;
        foreach ((State state, double ways) in states)
        {
            token.ThrowIfCancellationRequested();
            Unpack(state, tallies);
            for (int g = 0; g < sizes.Length; g++)
            {
                if (tallies[g] >> sumBits < sizes[g])
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(next, PackRaised(tallies, g, gain), out _) += ways;
                }
            }
        }
    }

    // The state with one tally raised, and moved up past the smaller tallies of groups of its size.
    private State PackRaised(ReadOnlySpan<long> tallies, int group, long gain)
    {
        long raised = tallies[group] + gain;
        int place = group;
        while (place + 1 < sizes.Length && sizes[place + 1] == sizes[group] && tallies[place + 1] < raised)
        {
            place++;
        }

        UInt128 bits = 0;
        for (int g = sizes.Length - 1; g >= 0; g--)
        {
            long tally = g == place ? raised : tallies[g >= group && g < place ? g + 1 : g];
            bits = (bits << tallyBits) | (ulong)tally;
        }

        return new(bits);
    }

    private void Unpack(State state, Span<long> tallies)
    {
        UInt128 bits = state.Bits;
        for (int g = 0; g < tallies.Length; g++)
        {
            tallies[g] = (long)(ulong)bits & ((1L << tallyBits) - 1);
            bits >>= tallyBits;
        }
    }

    private CountTable Tabulate(Dictionary<State, double> states, TiePattern ties, CancellationToken token)
    {
        var values = new double[states.Count];
        var counts = new double[states.Count];
        var statistic = new KruskalWallisStatistic(ties);
        Span<long> tallies = stackalloc long[sizes.Length];
        Span<double> deviations = stackalloc double[sizes.Length];
        int index = 0;
        foreach ((State state, double ways) in states)
        {
            token.ThrowIfCancellationRequested();
            Unpack(state, tallies);
            for (int g = 0; g < sizes.Length; g++)
            {
                long doubledSum = tallies[g] & ((1L << sumBits) - 1);
                deviations[g] = (doubledSum - (sizes[g] * (ties.Size + 1))) / 2.0;
            }

            values[index] = statistic.Of(deviations, sizes);
            counts[index++] = ways;
        }

        return CountTable.OfValues(values, counts, token);
    }

    // Two words rather than a UInt128, whose alignment would pad every dictionary entry and whose hash is slow.
    private readonly record struct State(ulong Upper, ulong Lower)
    {
        public State(UInt128 bits)
            : this((ulong)(bits >> 64), (ulong)bits)
        {
        }

        public UInt128 Bits => new(Upper, Lower);

        public override int GetHashCode() => (int)(((Lower + (Upper * 0xD1B54A32D192ED03)) * 0x9E3779B97F4A7C15) >> 32);
    }
}
