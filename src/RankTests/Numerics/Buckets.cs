namespace RankTests;

/// <summary>Items grouped by a small whole-number key, each group in the order given.</summary>
internal sealed class Buckets<T>
{
    private readonly T[] items;
    private readonly int[] starts;

    public Buckets(ReadOnlySpan<T> given, int keys, Func<T, int> key)
    {
        starts = new int[keys + 1];
        foreach (T item in given)
        {
            starts[key(item)]++;
        }

        for (int k = 1; k <= keys; k++)
        {
            starts[k] += starts[k - 1];
        }

        // Each group fills from its end, which leaves its mark at its start.
        items = new T[given.Length];
        for (int i = given.Length - 1; i >= 0; i--)
        {
            items[--starts[key(given[i])]] = given[i];
        }
    }

    public int Keys => starts.Length - 1;

    /// <summary>The groups one after another.</summary>
    public ReadOnlySpan<T> All => items;

    public ReadOnlySpan<T> this[int key] => items.AsSpan(starts[key]..starts[key + 1]);
}
