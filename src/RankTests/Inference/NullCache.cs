using System.Collections.Concurrent;

namespace RankTests;

/// <summary>
/// Keeps counted and simulated null distributions for calls with the same sizes and ties. When it is full it starts afresh.
/// </summary>
internal sealed class NullCache
{
    private const long Overhead = 512;

    private readonly long capacity;
    private readonly ConcurrentDictionary<NullKey.Stored, object>.AlternateLookup<NullKey> entries;
    private readonly Lock gate = new();

    public NullCache(long capacity)
    {
        this.capacity = capacity;
        entries = new ConcurrentDictionary<NullKey.Stored, object>(new NullKey.Comparer()).GetAlternateLookup<NullKey>();
    }

    public static NullCache Shared { get; } = new(capacity: 64 << 20);

    public long Bytes { get; private set; }

    public T? Find<T>(NullKey key)
        where T : class => entries.TryGetValue(key, out object? found) ? (T)found : null;

    public void Clear()
    {
        lock (gate)
        {
            entries.Dictionary.Clear();
            Bytes = 0;
        }
    }

    public ILaw Add(NullKey key, ILaw law) => Add(key, law, law.Bytes);

    /// <summary>Keeps a distribution if it fits, and returns it.</summary>
    public T Add<T>(NullKey key, T distribution, long bytes)
        where T : class
    {
        bytes += (sizeof(int) * ((long)key.Design.Length + key.TieCounts.Length)) + Overhead;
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
