using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>Batcher's bitonic sort of 32-bit words, a vector at a time and with no branch on the data.</summary>
/// <remarks>
/// The order runs down each lane of the vectors and then on to the next lane. Nearly all comparisons are then between whole vectors,
/// and only the last few merges have to cross lanes.
/// </remarks>
internal static class SortingNetwork
{
    /// <summary>The vectors that are held in registers at once.</summary>
    public const int Block = 8;

    /// <summary>Sorts a power of two of vectors, at least a <see cref="Block"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<Vector<uint>> words)
    {
        SortBlocks(words);
        for (int run = 2 * Block; run <= words.Length; run *= 2)
        {
            FoldRuns(words, run);
            Settle(words, run / 2);
        }

        for (uint lanes = 2; lanes <= Vector<uint>.Count; lanes *= 2)
        {
            FoldLanes(words, lanes);
            for (uint distance = lanes / 4; distance > 0; distance /= 2)
            {
                OrderLanes(words, distance);
            }

            Settle(words, words.Length);
        }
    }

    // The shortest network for eight, with 19 comparisons.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortBlocks(Span<Vector<uint>> words)
    {
        for (int first = 0; first < words.Length; first += Block)
        {
            var eight = new Eight(ref words[first], 1);
            eight.OrderAll();
            eight.Store(ref words[first], 1);
        }
    }

    // Compares the two sorted halves of each run from their ends inwards. That leaves two bitonic halves, one below the other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FoldRuns(Span<Vector<uint>> words, int run)
    {
        for (int first = 0; first < words.Length; first += run)
        {
            for (int low = first, high = first + run - 1; low < high; low++, high--)
            {
                Order(ref words[low], ref words[high]);
            }
        }
    }

    // The same for runs of so many whole lanes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FoldLanes(Span<Vector<uint>> words, uint lanes)
    {
        Vector<uint> partners = Vector<uint>.Indices ^ new Vector<uint>(lanes - 1);
        Vector<uint> isLower = Vector.LessThan(Vector<uint>.Indices, partners);
        for (int low = 0, high = words.Length - 1; low < high; low++, high--)
        {
            Vector<uint> least = words[low];
            Vector<uint> greatest = Shuffle(words[high], partners);
            Order(ref least, ref greatest);
            words[low] = Vector.ConditionalSelect(isLower, least, greatest);
            words[high] = Shuffle(Vector.ConditionalSelect(isLower, greatest, least), partners);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OrderLanes(Span<Vector<uint>> words, uint distance)
    {
        Vector<uint> partners = Vector<uint>.Indices ^ new Vector<uint>(distance);
        Vector<uint> isLower = Vector.LessThan(Vector<uint>.Indices, partners);
        foreach (ref Vector<uint> own in words)
        {
            Vector<uint> other = Shuffle(own, partners);
            own = Vector.ConditionalSelect(isLower, Vector.Min(own, other), Vector.Max(own, other));
        }
    }

    // Sorts each bitonic run by halving it again and again, three times for each visit to memory.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Settle(Span<Vector<uint>> words, int run)
    {
        while (run > 1)
        {
            int halvings = ((BitOperations.Log2((uint)run) - 1) % 3) + 1;
            int stride = run / Block;
            for (int first = 0; first < words.Length; first += run)
            {
                foreach (ref Vector<uint> start in words.Slice(first, run)[..stride])
                {
                    var eight = new Eight(ref start, stride);
                    eight.Halve(halvings);
                    eight.Store(ref start, stride);
                }
            }

            run >>= halvings;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref Vector<uint> low, ref Vector<uint> high)
    {
        Vector<uint> one = low;
        Vector<uint> other = high;
        low = Vector.Min(one, other);
        high = Vector.Max(one, other);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Shuffle(Vector<uint> lanes, Vector<uint> from) =>
        Vector<uint>.Count == Vector128<uint>.Count ? Vector128.ShuffleNative(lanes.AsVector128(), from.AsVector128()).AsVector()
        : Vector<uint>.Count == Vector256<uint>.Count ? Vector256.ShuffleNative(lanes.AsVector256(), from.AsVector256()).AsVector()
        : Vector512.ShuffleNative(lanes.AsVector512(), from.AsVector512()).AsVector();

    // Eight vectors that lie a stride apart.
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Eight(ref Vector<uint> first, nint stride)
    {
        private Vector<uint> a = first;
        private Vector<uint> b = Unsafe.Add(ref first, stride);
        private Vector<uint> c = Unsafe.Add(ref first, 2 * stride);
        private Vector<uint> d = Unsafe.Add(ref first, 3 * stride);
        private Vector<uint> e = Unsafe.Add(ref first, 4 * stride);
        private Vector<uint> f = Unsafe.Add(ref first, 5 * stride);
        private Vector<uint> g = Unsafe.Add(ref first, 6 * stride);
        private Vector<uint> h = Unsafe.Add(ref first, 7 * stride);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Halve(int times)
        {
            Order(ref a, ref e);
            Order(ref b, ref f);
            Order(ref c, ref g);
            Order(ref d, ref h);
            if (times > 1)
            {
                Order(ref a, ref c);
                Order(ref b, ref d);
                Order(ref e, ref g);
                Order(ref f, ref h);
            }

            if (times > 2)
            {
                Order(ref a, ref b);
                Order(ref c, ref d);
                Order(ref e, ref f);
                Order(ref g, ref h);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void OrderAll()
        {
            Halve(3);
            Order(ref c, ref e);
            Order(ref d, ref f);
            Order(ref b, ref e);
            Order(ref d, ref g);
            Order(ref b, ref c);
            Order(ref d, ref e);
            Order(ref f, ref g);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref Vector<uint> first, nint stride)
        {
            first = a;
            Unsafe.Add(ref first, stride) = b;
            Unsafe.Add(ref first, 2 * stride) = c;
            Unsafe.Add(ref first, 3 * stride) = d;
            Unsafe.Add(ref first, 4 * stride) = e;
            Unsafe.Add(ref first, 5 * stride) = f;
            Unsafe.Add(ref first, 6 * stride) = g;
            Unsafe.Add(ref first, 7 * stride) = h;
        }
    }
}
