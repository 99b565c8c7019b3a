using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Writes the rank of each sorted entry at its position, which its tag must be.</summary>
internal static class RankWriter
{
    // How many writes ahead a place is asked for.
    private const int Lead = 24;

    // The most entries between two looks at the token.
    private const int Piece = 1 << 16;

    // Past this length each direct write would miss the cache. So the writes are queued by region, and one region is filled at a time.
    private const int DirectLimit = 1 << 21;
    private const int RegionBits = 16;

    private interface ISink
    {
        void Expect(int position);

        void Write(int position, double rank);
    }

    public static void Write(ReadOnlySpan<SortEntry> sorted, TiePattern ties, Span<double> ranks, TieMethod method, CancellationToken token)
    {
        ReadOnlySpan<int> counts = method == TieMethod.Ordinal ? [] : ties.Counts;
        if (sorted.Length <= DirectLimit)
        {
            WriteAll(sorted, counts, new Direct(ranks), method, token);
            return;
        }

        using var rented = new Scratch<Pending>(sorted.Length);
        Span<Pending> queues = rented.Span;
        int[] ends = [.. Enumerable.Range(0, ((sorted.Length - 1) >> RegionBits) + 1).Select(region => region << RegionBits)];
        WriteAll(sorted, counts, new Queued(queues, ends), method, token);
        for (int i = 0; i < queues.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            Prefetch.At(ranks, queues[Math.Min(i + Lead, queues.Length - 1)].Position);
            ranks[queues[i].Position] = queues[i].Rank;
        }
    }

    [MethodImpl(Kernels.Alone)]
    private static void WriteAll<TSink>(
        ReadOnlySpan<SortEntry> sorted, ReadOnlySpan<int> ties, TSink sink, TieMethod method, CancellationToken token)
        where TSink : ISink, allows ref struct
    {
        for (int start = 0; ties.IsEmpty && start < sorted.Length; start += Math.Min(Piece, sorted.Length - start))
        {
            token.ThrowIfCancellationRequested();
            WriteRun(sorted[start..], Math.Min(Piece, sorted.Length - start), sink, start + 1, step: 1);
        }

        for (int group = 0, start = 0; group < ties.Length; group++)
        {
            int end = start + ties[group];
            double rank = method switch
            {
                TieMethod.Average => (start + 1.0 + end) / 2,
                TieMethod.Min => start + 1,
                TieMethod.Max => end,
                _ => group + 1,
            };
            for (; start < end; start += Math.Min(Piece, end - start))
            {
                token.ThrowIfCancellationRequested();
                WriteRun(sorted[start..], Math.Min(Piece, end - start), sink, rank, step: 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteRun<TSink>(ReadOnlySpan<SortEntry> entries, int count, TSink sink, double rank, double step)
        where TSink : ISink, allows ref struct
    {
        for (int i = 0; i < count; i++)
        {
            if ((uint)(i + Lead) < (uint)entries.Length)
            {
                sink.Expect(entries[i + Lead].Tag);
            }

            sink.Write(entries[i].Tag, rank);
            rank += step;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Pending(double Rank, int Position);

    private readonly ref struct Direct(Span<double> ranks) : ISink
    {
        private readonly Span<double> ranks = ranks;

        public void Expect(int position) => Prefetch.At(ranks, position);

        public void Write(int position, double rank) => ranks[position] = rank;
    }

    private readonly ref struct Queued(Span<Pending> queues, int[] ends) : ISink
    {
        private readonly Span<Pending> queues = queues;

        public void Expect(int position)
        {
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(int position, double rank)
        {
            int end = ends[position >> RegionBits]++;
            Prefetch.At(queues, end + 6);
            queues[end] = new(rank, position);
        }
    }
}
