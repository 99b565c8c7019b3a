namespace RankTests.Exact;

/// <summary>Sorts values with their counts in pieces, since one call of the runtime's sort cannot be cancelled.</summary>
internal static class PairSort
{
    private const int Piece = 1 << 16;

    public static void Sort(Span<double> values, Span<double> counts, CancellationToken token)
    {
        while (values.Length > Piece)
        {
            token.ThrowIfCancellationRequested();
            int split = Partition(values, counts);
            Sort(values[..split], counts[..split], token);
            values = values[split..];
            counts = counts[split..];
        }

        values.Sort(counts);
    }

    // Hoare's partition. The pivot is the median of a sample, so it is never a lone extreme and both parts are non-empty.
    private static int Partition(Span<double> values, Span<double> counts)
    {
        Span<double> sample = stackalloc double[31];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[i * (values.Length / sample.Length)];
        }

        sample.Sort();
        double pivot = sample[sample.Length / 2];
        for (int low = 0, high = values.Length - 1; ; low++, high--)
        {
            while (values[low] < pivot)
            {
                low++;
            }

            while (values[high] > pivot)
            {
                high--;
            }

            if (low >= high)
            {
                return high + 1;
            }

            (values[low], values[high]) = (values[high], values[low]);
            (counts[low], counts[high]) = (counts[high], counts[low]);
        }
    }
}
