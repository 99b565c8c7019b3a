using System.Collections.Concurrent;

namespace RankTests;

/// <summary>Keeps counted distributions for calls with the same sizes and ties. When it is full it starts afresh.</summary>
internal sealed class NullCache
{
    private const long Overhead = 512;

    private readonly long capacity;
    private readonly ConcurrentDictionary<NullKey.Stored, NullDistribution>.AlternateLookup<NullKey> entries;
    private readonly Lock gate = new();

    public NullCache(long capacity)
    {
        this.capacity = capacity;
        entries = new ConcurrentDictionary<NullKey.Stored, NullDistribution>(new NullKey.Comparer()).GetAlternateLookup<NullKey>();
    }

    public static NullCache Shared { get; } = new(capacity: 64 << 20);

    public long Bytes { get; private set; }

    public NullDistribution? Find(NullKey key) => entries.TryGetValue(key, out NullDistribution? found) ? found : null;

    public void Clear()
    {
        lock (gate)
        {
            entries.Dictionary.Clear();
            Bytes = 0;
        }
    }

    /// <summary>Counts the distribution, keeps it if it fits, and returns it.</summary>
    public NullDistribution Add(NullKey key, NullDistribution distribution, Checkpoint checkpoint)
    {
        long bytes = distribution.Law(checkpoint).Bytes + (2L * sizeof(int) * (key.Design.Length + key.TieCounts.Length)) + Overhead;
        if (bytes > capacity)
        {
            return distribution;
        }

        lock (gate)
        {
            if (Bytes + bytes > capacity)
            {
                Clear();
            }

            Bytes += entries.TryAdd(key, distribution) ? bytes : 0;
        }

        return distribution;
    }
}
