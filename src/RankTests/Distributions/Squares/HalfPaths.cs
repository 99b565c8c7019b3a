using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The exact upper tail of <see cref="SquaredGaps"/>.</summary>
/// <remarks>
/// The ties are dealt from both ends. Each set of counts that the groups can have reached keeps the law of its part of the sum, and the
/// two ends are matched where they meet. That takes about the square root of the number of arrangements.
/// </remarks>
internal sealed class HalfPaths(SquaredGaps gaps, int fromBelow, double tolerance) : ITails
{
    /// <summary>The count for one bound. It stops reckoning the cost past a limit.</summary>
    public static ExactWay Way(SquaredGaps gaps, double bound, double tolerance, double limit)
    {
        Effort lower = default;
        Effort upper = default;
        int met = 0;
        for (int end = gaps.Counts.Length; met < end;)
        {
            Effort below = lower.After(gaps, gaps.Counts[met], bound);
            Effort above = upper.After(gaps, gaps.Counts[end - 1], bound);
            bool goesUp = below.Nanoseconds <= above.Nanoseconds;
            (lower, upper) = goesUp ? (below, upper) : (lower, above);
            (met, end) = goesUp ? (met + 1, end) : (met, end - 1);
            if (lower.Nanoseconds + upper.Nanoseconds > limit)
            {
                return ExactWay.None;
            }
        }

        double sums = lower.Sums + upper.Sums;
        var cost = new Cost(lower.Nanoseconds + upper.Nanoseconds + (15 * sums), (40 * sums) + (200 * (lower.States + upper.States)));
        return new(cost, _ => new HalfPaths(gaps, met, tolerance));
    }

    public Chance AtMost(double x, Checkpoint checkpoint) => Chance.Impossible;

    public Chance AtLeast(double x, Checkpoint checkpoint)
    {
        double bound = x - Rounding.Slack(x, tolerance);
        var lower = Deal(Enumerable.Range(0, fromBelow), gaps.IsMidway ? 0.5 : 1, bound, checkpoint.Token);
        checkpoint.Reach(0.4);
        IEnumerable<int> fromAbove = Enumerable.Range(fromBelow, gaps.Counts.Length - fromBelow).Reverse();
        var upper = Deal(fromAbove, gaps.IsMidway ? 0.5 : 0, bound, checkpoint.Token);
        var tail = new LogSum();
        foreach ((long[] counts, Part[] own) in lower)
        {
            Part[] others = upper[[.. gaps.Sizes.Zip(counts, (size, count) => size - count)]];
            tail.Add(LogTogether(own, others, bound, checkpoint.Token));
        }

        return Chance.FromCountedLog(tail.Log, Logarithms.OfArrangements<long>(gaps.Sizes));
    }

    // The chance of these counts with a part that the other end, given them, brings up to the bound.
    private static double LogTogether(Part[] own, Part[] others, double bound, CancellationToken token)
    {
        var hits = new LogSum();
        var enough = new LogSum();
        int next = others.Length - 1;
        foreach (Part part in own)
        {
            token.ThrowIfCancellationRequested();
            for (; next >= 0 && part.Sum + others[next].Sum >= bound; next--)
            {
                enough.Add(others[next].Log);
            }

            hits.Add(part.Log + enough.Log);
        }

        for (; next >= 0; next--)
        {
            enough.Add(others[next].Log);
        }

        return hits.Log - enough.Log;
    }

    // The ascending parts of several ways to the same counts, as one list. Those that reach the bound are one, as are equal ones.
    private static Part[] Merged(ReadOnlySpan<Arrival> ways, double bound, CancellationToken token)
    {
        Arrival Half(ReadOnlySpan<Arrival> half) => half.Length == 1 ? half[0] : new(half.IsEmpty ? [] : Merged(half, bound, token), 0, 0);
        Arrival a = Half(ways[..(ways.Length / 2)]);
        Arrival b = Half(ways[(ways.Length / 2)..]);
        using var scratch = new Scratch<Part>(a.Parts.Length + b.Parts.Length);
        Span<Part> merged = scratch.Span;
        int length = 0;
        for (int i = 0, j = 0; i + j < merged.Length;)
        {
            token.ThrowIfCancellationRequested();
            bool takesA = j == b.Parts.Length || (i < a.Parts.Length && a[i].Sum <= b[j].Sum);
            Part part = takesA ? a[i++] : b[j++];
            if (length > 0 && Math.Min(part.Sum, bound) - merged[length - 1].Sum <= 1e-14 * bound)
            {
                ref Part same = ref merged[length - 1];
                same = same with { Log = Math.Max(same.Log, part.Log) + Math.Log(1 + Math.Exp(-Math.Abs(same.Log - part.Log))) };
            }
            else
            {
                merged[length++] = part;
            }
        }

        return merged[..length].ToArray();
    }

    // The share is how much of a tie counts in its own term, as seen from this end.
    private Dictionary<long[], Part[]> Deal(IEnumerable<int> levels, double share, double bound, CancellationToken token)
    {
        var states = new Dictionary<long[], Part[]>(SameCounts.Comparer) { [new long[gaps.Sizes.Length]] = [new(0, 0)] };
        long place = 0;
        foreach (int level in levels)
        {
            long tie = gaps.Counts[level];
            var arrivals = new Dictionary<long[], List<Arrival>>(SameCounts.Comparer);
            var after = new long[gaps.Sizes.Length];
            void Fill(long[] counts, Arrival way, int group, long left, long room)
            {
                token.ThrowIfCancellationRequested();
                if (group == counts.Length)
                {
                    (arrivals.GetValueOrDefault(after) ?? (arrivals[[.. after]] = [])).Add(way);
                    return;
                }

                var draw = new MarkedDraw(room, gaps.Sizes[group] - counts[group], left);
                for (long taken = draw.Fewest; taken <= draw.Most; taken++)
                {
                    after[group] = counts[group] + taken;
                    double excess = gaps.Excess(group, counts[group], place) + (share * gaps.Excess(group, taken, tie));
                    double term = gaps.Weights[level] * excess * excess / gaps.Sizes[group];
                    Arrival longer = way with { Term = way.Term + term, Log = way.Log + LogChance(draw, taken) };
                    Fill(counts, longer, group + 1, left - taken, room - draw.Marked);
                }
            }

            foreach ((long[] counts, Part[] parts) in states)
            {
                Fill(counts, new(parts, 0, 0), 0, tie, gaps.Total - place);
            }

            states = arrivals.ToDictionary(
                pair => pair.Key,
                pair => Merged(CollectionsMarshal.AsSpan(pair.Value), bound, token),
                SameCounts.Comparer);
            place += tie;
        }

        return states;
    }

    private static double LogChance(MarkedDraw draw, long taken) => draw.Drawn == 1
        ? Math.Log((double)(taken == 1 ? draw.Marked : draw.All - draw.Marked) / draw.All)
        : Logarithms.OfHypergeometric(draw.All, draw.Marked, draw.Drawn, taken);

    // One value of a part of the sum, and the logarithm of its chance.
    private readonly record struct Part(double Sum, double Log);

    // The parts at some counts, and what one way to deal the next tie adds to each.
    private readonly record struct Arrival(Part[] Parts, double Term, double Log)
    {
        public Part this[int i] => new(Parts[i].Sum + Term, Parts[i].Log + Log);
    }

    // Bounds on the counts and the parts that one end has after so many values, and the work up to there.
    private readonly record struct Effort(long Place, int Levels, double States, double Sums, double Nanoseconds)
    {
        public Effort After(SquaredGaps gaps, long tie, double bound)
        {
            long place = Place + tie;
            double ways = Splits(gaps, Math.Min(tie, gaps.Total - place));
            double states = Splits(gaps, Math.Min(place, gaps.Total - place));
            double made = Math.Min(Math.Max(1, Sums) * ways, Math.Exp(LogDeals(gaps, place, Levels + 1)));
            double sums = gaps.Step > 0 ? Math.Min(made, states * (2 + (bound / gaps.Step))) : made;
            double dealing = Math.Max(1, States) * ways * (200 + ((tie == 1 ? 30 : 150) * gaps.Sizes.Length));
            return new(place, Levels + 1, Math.Min(states, sums), sums, Nanoseconds + dealing + (made * (6 + (4 * Math.Log2(1 + ways)))));
        }

        // The ways to share so many values among the groups.
        private static double Splits(SquaredGaps gaps, long values)
        {
            double box = gaps.Sizes.Aggregate(1.0, (product, size) => product * (Math.Min(size, values) + 1));
            box /= Math.Min(gaps.Sizes.Max(), values) + 1;
            return Math.Min(box, Math.Exp(Logarithms.OfBinomial(values + gaps.Freedom, values)));
        }

        // Each group but the largest puts some of its values into so many ties.
        private static double LogDeals(SquaredGaps gaps, long place, int levels)
        {
            double Log(long size) => Logarithms.OfBinomial(Math.Min(size, place) + levels, levels);
            return gaps.Sizes.Sum(Log) - Log(gaps.Sizes.Max());
        }
    }

    private sealed class SameCounts : IEqualityComparer<long[]>
    {
        public static SameCounts Comparer { get; } = new();

        public bool Equals(long[]? x, long[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(long[] obj)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
