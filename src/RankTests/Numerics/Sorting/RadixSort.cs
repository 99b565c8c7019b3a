using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A stable most-significant-digit radix sort.</summary>
/// <remarks>
/// Each level spreads its entries over the range of keys that is really there, so that clustered values cost no more than
/// scattered ones and a run of ties ends at once. The runtime's comparison sort is about five times slower at 10⁶ entries.
/// </remarks>
internal static class RadixSort
{
    private const int InsertionLimit = 48;

    // Up to this length a bucket and its scratch stay in cache, and one pass can give nearly every entry a bin of its own.
    private const int CachedLength = 1 << 15;

    // Longer spans are cut into about this many buckets, few enough for the cache to keep a line open for each.
    private const int Buckets = 512;

    // Each loop is compiled alone, to keep its variables in registers, and in full from its first call.
    private const MethodImplOptions Kernel = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    public static void Sort<TSource>(TSource source, Span<SortEntry> target, CancellationToken token)
        where TSource : ISortSource, allows ref struct
    {
        token.ThrowIfCancellationRequested();
        int lengthBits = BitOperations.Log2((uint)source.Length);
        if (source.Length <= 2 * Vector<long>.Count || IsAscending(source))
        {
            InsertInto(source, target);
        }
        else if (source.Length <= ShortSort.Longest)
        {
            ShortSort.Sort(source, target);
        }
        else if (source.Length <= CachedLength)
        {
            SortByBins(source, target, DigitOf(source, Math.Min(lengthBits + 2, 16)), token);
        }
        else
        {
            SortByBuckets(source, target, DigitOf(source, Math.Min(lengthBits - 2, 21)), token);
        }
    }

    private static void SortInPlace(Span<SortEntry> entries, CancellationToken token)
    {
        // Only the scatter into buckets writes its target while it still reads its source.
        if (entries.Length <= CachedLength)
        {
            Sort(new Stored(entries), entries, token);
        }
        else if (!IsAscending(new Stored(entries)))
        {
            using var copy = new Scratch<SortEntry>(entries.Length);
            entries.CopyTo(copy.Span);
            Sort(new Stored(copy.Span), entries, token);
        }
    }

    // Doubles crowd into a few exponents. So count them in fine bins, and join neighbouring bins into buckets of like size.
    private static void SortByBuckets<TSource>(TSource source, Span<SortEntry> target, Digit digit, CancellationToken token)
        where TSource : ISortSource, allows ref struct
    {
        using var rented = new Scratch<int>(digit.Bins);
        Span<int> bins = rented.Span;
        bins.Clear();
        CountBins(source, bins, digit);

        Span<int> places = stackalloc int[(2 * Buckets) + 2];
        int buckets = JoinBins(bins, places, Math.Max(source.Length / Buckets, CachedLength / 16) + 1);
        ScatterToBuckets(source, target, bins, places, digit, token);

        int from = 0;
        foreach (int to in places[..buckets])
        {
            SortInPlace(target[from..to], token);
            from = to;
        }
    }

    // Replaces each bin's count by its bucket, and notes where each bucket starts. Only a single bin can exceed the capacity.
    private static int JoinBins(Span<int> bins, Span<int> starts, int capacity)
    {
        int bucket = 0;
        int seen = 0;
        starts[0] = 0;
        foreach (ref int bin in bins)
        {
            if (bin > 0 && seen > starts[bucket] && seen + bin - starts[bucket] > capacity)
            {
                starts[++bucket] = seen;
            }

            seen += bin;
            bin = bucket;
        }

        return bucket + 1;
    }

    // After the scatter only entries that share a bin can be out of order. Crowded bins recurse; insertion mends the rest.
    private static void SortByBins<TSource>(TSource source, Span<SortEntry> target, Digit digit, CancellationToken token)
        where TSource : ISortSource, allows ref struct
    {
        using var rented = new Scratch<Vector128<ushort>>((digit.Bins / Vector128<ushort>.Count) + 1);
        Span<ushort> bins = MemoryMarshal.Cast<Vector128<ushort>, ushort>(rented.Span);
        bins.Clear();
        CountBins(source, bins, digit);
        bool crowded = CountsToStarts(rented.Span);

        using var scratch = new Scratch<SortEntry>(source.Length);
        Span<SortEntry> binned = scratch.Span;
        ScatterToBins(source, binned, bins, digit);
        if (crowded && digit.Shift > 0)
        {
            int from = 0;
            foreach (int to in bins)
            {
                if (to - from > InsertionLimit)
                {
                    SortInPlace(binned[from..to], token);
                }

                from = to;
            }
        }

        InsertInto(new Stored(binned), target);
    }

    // A running sum, eight bins at a time. Returns whether any bin has too many entries for insertion.
    [MethodImpl(Kernel)]
    private static bool CountsToStarts(Span<Vector128<ushort>> bins)
    {
        Vector128<ushort> before = Vector128<ushort>.Zero;
        Vector128<ushort> largest = Vector128<ushort>.Zero;
        foreach (ref Vector128<ushort> counts in bins)
        {
            // An index of 8 shuffles in a zero.
            Vector128<ushort> sums = counts + Vector128.Shuffle(counts, Vector128.Create((ushort)8, 0, 1, 2, 3, 4, 5, 6));
            sums += Vector128.Shuffle(sums, Vector128.Create((ushort)8, 8, 0, 1, 2, 3, 4, 5));
            sums += Vector128.Shuffle(sums, Vector128.Create((ushort)8, 8, 8, 8, 0, 1, 2, 3));
            largest = Vector128.Max(largest, counts);
            counts = before + sums - counts;
            before += Vector128.Shuffle(sums, Vector128.Create((ushort)7));
        }

        return Vector128.GreaterThanAny(largest, Vector128.Create((ushort)InsertionLimit));
    }

    [MethodImpl(Kernel)]
    private static void CountBins<TSource, TCount>(TSource source, Span<TCount> bins, Digit digit)
        where TSource : ISortSource, allows ref struct
        where TCount : IIncrementOperators<TCount>
    {
        for (int i = 0; i < source.Length; i++)
        {
            bins[digit.Of(source[i].Key)]++;
        }
    }

    [MethodImpl(Kernel)]
    private static void ScatterToBuckets<TSource>(
        TSource source, Span<SortEntry> target, Span<int> buckets, Span<int> places, Digit digit, CancellationToken token)
        where TSource : ISortSource, allows ref struct
    {
        for (int i = 0; i < source.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            SortEntry entry = source[i];
            int place = places[buckets[digit.Of(entry.Key)]]++;
            Prefetch.At(target, place + 6);
            target[place] = entry;
        }
    }

    [MethodImpl(Kernel)]
    private static void ScatterToBins<TSource>(TSource source, Span<SortEntry> target, Span<ushort> places, Digit digit)
        where TSource : ISortSource, allows ref struct
    {
        for (int i = 0; i < source.Length; i++)
        {
            SortEntry entry = source[i];
            target[places[digit.Of(entry.Key)]++] = entry;
        }
    }

    // Insertion sort from the source into the target, which may be the same memory.
    [MethodImpl(Kernel)]
    private static void InsertInto<TSource>(TSource source, Span<SortEntry> target)
        where TSource : ISortSource, allows ref struct
    {
        for (int i = 0; i < source.Length; i++)
        {
            SortEntry entry = source[i];
            int place = i;
            for (; place > 0 && target[place - 1].Key > entry.Key; place--)
            {
                target[place] = target[place - 1];
            }

            target[place] = entry;
        }
    }

    private static bool IsAscending<TSource>(TSource source)
        where TSource : ISortSource, allows ref struct
    {
        int next = 1;
        while (next < source.Length && source[next - 1].Key <= source[next].Key)
        {
            next++;
        }

        return next >= source.Length;
    }

    [MethodImpl(Kernel)]
    private static Digit DigitOf<TSource>(TSource source, int bits)
        where TSource : ISortSource, allows ref struct
    {
        ulong min = ulong.MaxValue;
        ulong max = ulong.MinValue;
        for (int i = 0; i < source.Length; i++)
        {
            ulong key = source[i].Key;
            min = Math.Min(min, key);
            max = Math.Max(max, key);
        }

        return new(min, max, bits);
    }

    private readonly ref struct Stored(ReadOnlySpan<SortEntry> entries) : ISortSource
    {
        private readonly ReadOnlySpan<SortEntry> entries = entries;

        public int Length => entries.Length;

        public SortEntry this[int index] => entries[index];
    }

    // The leading bits of a key's distance from the smallest.
    private readonly struct Digit
    {
        private readonly ulong min;

        public Digit(ulong min, ulong max, int bits)
        {
            this.min = min;
            Shift = Math.Max(0, BitOperations.Log2(max - min) + 1 - bits);
            Bins = Of(max) + 1;
        }

        public int Shift { get; }

        public int Bins { get; }

        public int Of(ulong key) => (int)((key - min) >> Shift);
    }
}
