using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A stable sort that deals digits by their leading bits into buckets small enough for a <see cref="PackedSort"/>.</summary>
internal static class RadixSort
{
    // The cache can keep a line open for so many buckets. Longer spans are first cut into fewer and larger ones.
    private const int MostBuckets = 1536;
    private const int LargeBuckets = 256;

    // The digits between two looks at the token.
    private const int Piece = 1 << 16;

    /// <summary>Sorts digits with their tags, or with their positions if there are none.</summary>
    /// <returns>False if some digits lost low bits, and so are in order only by the rest.</returns>
    public static bool Sort(
        ReadOnlySpan<int> digits, ReadOnlySpan<int> tags, DigitRange range, Span<SortEntry> target, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        if (digits.Length <= PackedSort.Longest)
        {
            return PackedSort.Sort(digits, tags, range, target);
        }

        // Doubles crowd into a few exponents. So count them in fine bins, and join neighbouring bins into buckets of like size.
        int lengthBits = BitOperations.Log2((uint)digits.Length);
        int shift = range.Excess(Math.Min(lengthBits, 13)) == 0 ? 0 : range.Excess(Math.Clamp(lengthBits - 4, 9, 16));
        using var rented = new Scratch<int>(((range.Greatest - range.Least) >> shift) + 1);
        var bins = new Bins(rented.Span, range.Least, shift);
        rented.Span.Clear();
        for (int first = 0; first < digits.Length; first += Math.Min(Piece, digits.Length - first))
        {
            token.ThrowIfCancellationRequested();
            Count(digits.Slice(first, Math.Min(Piece, digits.Length - first)), bins);
        }

        int capacity = shift == 0 ? 1
            : digits.Length <= MostBuckets * PackedSort.Longest ? PackedSort.Longest
            : digits.Length / LargeBuckets;
        using var places = new Scratch<int>((int)Math.Min(rented.Span.Length, (2L * (digits.Length / capacity)) + 2));
        int buckets = Join(rented.Span, places.Span, capacity);
        for (int first = 0; first < digits.Length; first += Math.Min(Piece, digits.Length - first))
        {
            token.ThrowIfCancellationRequested();
            Scatter(digits[..(first + Math.Min(Piece, digits.Length - first))], first, tags, bins, places.Span, target);
        }

        bool isWhole = true;
        int from = 0;
        foreach (int to in shift == 0 ? [] : places.Span[..buckets])
        {
            isWhole &= SortBucket(target[from..to], token);
            from = to;
        }

        return isWhole;
    }

    private static bool SortBucket(Span<SortEntry> entries, CancellationToken token)
    {
        if (IsAscending(entries))
        {
            return true;
        }

        using var digits = new Scratch<int>(entries.Length);
        using var tags = new Scratch<int>(entries.Length);
        SortEntry.Separate(entries, digits.Span, tags.Span);
        return Sort(digits.Span, tags.Span, DigitRange.Of(digits.Span), entries, token);
    }

    [MethodImpl(Kernels.Alone)]
    private static void Count(ReadOnlySpan<int> digits, Bins bins)
    {
        foreach (int digit in digits)
        {
            bins[digit]++;
        }
    }

    // Replaces each bin's count by its bucket, and notes where each bucket starts. Only a single bin can exceed the capacity.
    [MethodImpl(Kernels.Alone)]
    private static int Join(Span<int> bins, Span<int> starts, int capacity)
    {
        int bucket = 0;
        int seen = 0;
        int start = starts[0] = 0;
        foreach (ref int bin in bins)
        {
            if (bin > 0 && seen > start && seen + bin - start > capacity)
            {
                starts[++bucket] = start = seen;
            }

            seen += bin;
            bin = bucket;
        }

        return bucket + 1;
    }

    [MethodImpl(Kernels.Alone)]
    private static void Scatter(
        ReadOnlySpan<int> digits, int first, ReadOnlySpan<int> tags, Bins buckets, Span<int> places, Span<SortEntry> target)
    {
        for (int i = first; tags.IsEmpty && (uint)i < (uint)digits.Length; i++)
        {
            target[places[buckets[digits[i]]]++] = new(i, digits[i]);
        }

        for (int i = first; !tags.IsEmpty && i < digits.Length; i++)
        {
            target[places[buckets[digits[i]]]++] = new(tags[i], digits[i]);
        }
    }

    [MethodImpl(Kernels.Alone)]
    private static bool IsAscending(ReadOnlySpan<SortEntry> entries)
    {
        int next = 1;
        while (next < entries.Length && entries[next - 1].Digit <= entries[next].Digit)
        {
            next++;
        }

        return next >= entries.Length;
    }

    // A number for each bin of digits.
    private readonly ref struct Bins(Span<int> numbers, int least, int shift)
    {
        private readonly Span<int> numbers = numbers;

        public ref int this[int digit] => ref numbers[(digit - least) >> shift];
    }
}
