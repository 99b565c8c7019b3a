namespace RankTests;

/// <summary>Picks and reorders by arrays of indices.</summary>
internal static class Indexing
{
    /// <summary>values[i] for each of the indices.</summary>
    public static T[] Gather<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> indices)
    {
        T[] gathered = GC.AllocateUninitializedArray<T>(indices.Length);
        for (int i = 0; i < indices.Length; i++)
        {
            gathered[i] = values[indices[i]];
        }

        return gathered;
    }

    /// <summary>Up to so many of the values, evenly spaced.</summary>
    public static double[] Spaced(ReadOnlySpan<double> values, int most)
    {
        var spaced = new double[Math.Min(most, values.Length)];
        for (int k = 0; k < spaced.Length; k++)
        {
            spaced[k] = values[(int)((k + 0.5) * values.Length / spaced.Length)];
        }

        return spaced;
    }

    /// <summary>Up to so many evenly spaced indices, with repeats in proportion to weights that are at least 1.</summary>
    public static int[] Spaced(ReadOnlySpan<double> weights, double total, int most)
    {
        var spaced = new int[(int)Math.Min(most, total)];
        double reached = weights[0];
        for (int k = 0, index = 0; k < spaced.Length; k++)
        {
            while (reached <= (k + 0.5) * total / spaced.Length && index + 1 < weights.Length)
            {
                reached += weights[++index];
            }

            spaced[k] = index;
        }

        return spaced;
    }

    /// <summary>A number in [0, 1) that depends on an index without pattern, to break ties with.</summary>
    public static double Jitter(int index)
    {
        ulong bits = ((ulong)index + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0xBF58476D1CE4E5B9;
        return (long)(bits >> 11) / (double)(1L << 53);
    }

    /// <summary>The place at which each index stands in an order.</summary>
    public static int[] Inverse(ReadOnlySpan<int> order)
    {
        var placeOf = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            placeOf[order[place]] = place;
        }

        return placeOf;
    }
}
