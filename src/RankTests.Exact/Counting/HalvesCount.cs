using System.Buffers;
using System.Runtime.CompilerServices;

namespace RankTests.Exact;

/// <summary>One probability of a tied rank sum, from the tables of two halves of the values, with additions only.</summary>
/// <remarks>
/// A table's work grows as the fourth power of its values, so two halves cost an eighth of the whole. One tie may stay out of both:
/// all that matters of it is how many of its values the sample takes. With mostly zeros, the work then follows the other values.
/// </remarks>
internal readonly ref struct HalvesCount
{
    private const double NanosecondsPerCell = 0.13;
    private const double NanosecondsPerRow = 5;
    private const double NanosecondsPerCall = 400;
    private const double MostCells = 12e6;

    private readonly TiePattern ties;
    private readonly long smaller;
    private readonly Part lower;
    private readonly Part upper;
    private readonly Part apart;

    private HalvesCount(TiePattern ties, long smaller, Part lower, Part upper, Part apart)
    {
        this.ties = ties;
        this.smaller = smaller;
        this.lower = lower;
        this.upper = upper;
        this.apart = apart;
        Resolution = Of(lower).HasHalfRanks() || Of(upper).HasHalfRanks() ? 2 : 1;
        Nanoseconds = Estimate();
    }

    /// <summary>What one probability takes; infinite if the tables or their counts would be too large.</summary>
    public double Nanoseconds { get; }

    private int Resolution { get; }

    private int Tabulated => lower.Size + upper.Size;

    /// <summary>The cheaper way to cut values that have ties, for a sample of this size or for the rest.</summary>
    /// <param name="size">That of the sample.</param>
    /// <param name="ties">The values.</param>
    /// <param name="mostTaken">An outcome may be left out if the smaller sample takes more values besides the commonest.</param>
    public static HalvesCount Of(long size, TiePattern ties, int mostTaken = int.MaxValue)
    {
        long whole = Math.Min(size, ties.Size - size);
        long smaller = Math.Min(whole, mostTaken);
        ReadOnlySpan<int> counts = ties.Counts;
        (int start, int count) = ties.Commonest();
        Part below = Part.Holding(counts, default, start);
        Part commonest = Part.Holding(counts, below, count);
        Part above = commonest.Rest(ties);
        if (below.Size == 0 || above.Size == 0)
        {
            Part first = Part.Holding(counts, below.Size == 0 ? commonest : default, (below.Size + above.Size) / 2);
            Part second = Part.Holding(counts, first, below.Size + above.Size - first.Size);
            return new(ties, smaller, first, second, commonest);
        }

        Part half = Part.Holding(counts, default, (int)(ties.Size / 2));
        var even = new HalvesCount(ties, whole, half, half.Rest(ties), default);
        var around = new HalvesCount(ties, smaller, below, above, commonest);
        return even.Nanoseconds < around.Nanoseconds ? even : around;
    }

    /// <summary>The chance that twice the rank sum of a sample of this size lies in a region.</summary>
    public Chance Compute(long size, long doubledSum, Region region, Checkpoint checkpoint)
    {
        if (region == Region.AtMost)
        {
            return Compute(ties.Size - size, (ties.Size * (ties.Size + 1)) - doubledSum, Region.AtLeast, checkpoint);
        }

        using var first = new SubsetTable(Of(lower), Rows(lower), lower.Size, Resolution, checkpoint.Token);
        using var second = new SubsetTable(Of(upper), Rows(upper), upper.Size, Resolution, checkpoint.Token);
        int most = (int)Math.Min(size, Tabulated);
        int fewest = (int)Math.Max(0, size - apart.Size);
        int length = first[Rows(lower)].Length + second[Rows(upper)].Length;
        double[] rented = ArrayPool<double>.Shared.Rent(length + Tabulated + 1);
        Span<double> turned = rented.AsSpan(0, first[Rows(lower)].Length);
        Span<double> hits = rented.AsSpan(length, Tabulated + 1);
        hits.Clear();
        Span<double> totals = stackalloc double[Rows(lower) + 1];
        for (int k = 0; k < totals.Length; k++)
        {
            totals[k] = k == 0 ? 1 : totals[k - 1] * (lower.Size - k + 1) / k;
        }

        for (int b = Math.Max(0, fewest - lower.Size); b <= Math.Min(most, upper.Size); b++)
        {
            Span<double> partners = Has(upper, b) ? Partners(second, b, region, rented.AsSpan(turned.Length)) : [];
            for (int a = Math.Max(0, fewest - b); !partners.IsEmpty && a <= Math.Min(most - b, lower.Size); a++)
            {
                checkpoint.Token.ThrowIfCancellationRequested();
                if (!Has(lower, a))
                {
                    continue;
                }

                long needed = doubledSum - lower.LeastSum(a) - upper.LeastSum(b) - ((size - a - b) * apart.DoubledMidRank);
                if (region == Region.AtLeast && needed <= 0)
                {
                    hits[a + b] += totals[Math.Min(a, lower.Size - a)] * partners[^1];
                }
                else if (region == Region.AtLeast || Resolution == 2 || needed % 2 == 0)
                {
                    hits[a + b] += Meet(first, a, partners, Resolution == 2 ? needed : (needed + 1) >> 1, region, turned);
                }
            }

            checkpoint.Reach(b + 1, upper.Size + 1);
        }

        Chance p = Weigh(hits[..(most + 1)], size);
        ArrayPool<double>.Shared.Return(rented);
        return p;
    }

    // The upper half's row from its top down. For a tail, each cell then gains those before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Partners(SubsetTable table, int k, Region region, Span<double> buffer)
    {
        Span<double> row = table[Math.Min(k, upper.Size - k)];
        Span<double> partners = buffer[..row.Length];
        row.CopyTo(partners);
        if (2 * k <= upper.Size)
        {
            partners.Reverse();
        }

        if (region == Region.AtLeast)
        {
            Vectors.Accumulate(partners);
        }

        return partners;
    }

    // The pairs of subsets whose cells add up to what is needed, or for a tail to at least that.
    private double Meet(SubsetTable table, int k, ReadOnlySpan<double> partners, long needed, Region region, Span<double> buffer)
    {
        Span<double> row = table[Math.Min(k, lower.Size - k)];
        if (needed < 0 || needed > row.Length + partners.Length - 2)
        {
            return 0;
        }

        // The rows past the middle are those of the complements, backwards.
        if (2 * k > lower.Size)
        {
            row.CopyTo(buffer);
            row = buffer[..row.Length];
            row.Reverse();
        }

        int lag = (int)needed - (partners.Length - 1);
        int from = Math.Max(0, lag);
        int to = (int)Math.Min(row.Length, needed + 1);
        double beyond = region == Region.AtLeast ? Vectors.Sum(row[to..]) * partners[^1] : 0;
        return beyond + Vectors.Dot(row[from..to], partners[(from - lag)..]);
    }

    // The sample takes a given k of the n tabulated values with chance m₍ₖ₎ (N − m)₍ₙ₋ₖ₎ / N₍ₙ₎, in falling factorials.
    // Horner's rule adds those up from the largest k, with the powers of two kept apart.
    private Chance Weigh(ReadOnlySpan<double> hits, long size)
    {
        int least = hits.IndexOfAnyExcept(0);
        if (least < 0)
        {
            return Chance.Impossible;
        }

        long rest = ties.Size - size;
        var sum = default(Scaled);
        for (int k = hits.Length - 1; k >= least; k--)
        {
            sum = sum.Times((double)(size - k) / (rest - Tabulated + k + 1)).Plus(hits[k]);
        }

        for (int i = 0; i < Tabulated; i++)
        {
            sum = sum.Times((double)(i < least ? size - i : rest - (i - least)) / (ties.Size - i));
        }

        return sum.ToChance();
    }

    private TiePattern Of(Part part) => new(part.Size, ties.Counts.Slice(part.FirstGroup, part.Groups));

    private int Rows(Part part) => (int)Math.Min(smaller, part.Size / 2);

    private bool Has(Part part, int k) => Math.Min(k, part.Size - k) <= Rows(part);

    private double Estimate()
    {
        double cells = Cells(lower.Size, Rows(lower)) + Cells(upper.Size, Rows(upper));
        long taken = Math.Min(smaller, Tabulated / 2);
        if (cells > MostCells || (Tabulated > 900 && Logarithms.OfBinomial(Tabulated, taken) > Cost.LargestLogCount))
        {
            return double.PositiveInfinity;
        }

        // Each row of the upper half meets those of the lower for which the tie that stands apart leaves the outcome open.
        double open = Math.Min(Math.Min(apart.Size, 2 * Rows(lower)) + 1, 2 + ((double)Tabulated * taken / (apart.Size + Tabulated + 1)));
        double pairs = (2.0 * Rows(upper) + 1) * (Math.Min(apart.Size, 2 * Rows(lower)) + 1);
        double meeting = (cells * (1 + (open * NanosecondsPerCell))) + (pairs * NanosecondsPerRow) + (4.0 * Tabulated);
        return NanosecondsPerCall + Building(lower) + Building(upper) + meeting;
    }

    private double Building(Part part)
    {
        int rows = Rows(part);
        double nanoseconds = 0;
        int seen = 0;
        foreach (int count in ties.Counts.Slice(part.FirstGroup, part.Groups))
        {
            int filled = Math.Min(rows, Math.Min(seen, (seen + count) / 2));
            double passes = Math.Min(count, rows);
            nanoseconds += passes * ((NanosecondsPerCell * Cells(seen, filled)) + (NanosecondsPerRow * Math.Min(rows, (seen + count) / 2)));
            seen += count;
        }

        return nanoseconds;
    }

    // Σ (resolution × k (n − k) + 1) for k from 0 to the last row.
    private double Cells(double n, double rows) => (Resolution * rows * (rows + 1) * ((3 * n) - (2 * rows) - 1) / 6) + rows + 1;

    // A run of tie groups, with so many values below it.
    private readonly record struct Part(int FirstGroup, int Groups, int Below, int Size)
    {
        public long DoubledMidRank => (2L * Below) + Size + 1;

        /// <summary>The run after another that comes nearest to holding so many values.</summary>
        public static Part Holding(ReadOnlySpan<int> counts, Part before, int values)
        {
            int first = before.FirstGroup + before.Groups;
            int groups = 0;
            int size = 0;
            while (first + groups < counts.Length && size + (counts[first + groups] / 2) < values)
            {
                size += counts[first + groups++];
            }

            return new(first, groups, before.Below + before.Size, size);
        }

        public Part Rest(TiePattern ties) =>
            new(FirstGroup + Groups, ties.Counts.Length - FirstGroup - Groups, Below + Size, (int)ties.Size - Below - Size);

        /// <summary>Twice the rank sum of k of its values at U = 0.</summary>
        public long LeastSum(long k) => k * ((2L * Below) + k + 1);
    }
}
