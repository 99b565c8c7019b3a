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

    /// <summary>
    /// The exact law for a key, made from a source if it is not here. The source is passed so that a hit allocates nothing.
    /// </summary>
    public ILaw Law<TSource>(NullKey key, TSource source, Func<TSource, Checkpoint, ILaw> make, Checkpoint checkpoint)
        where TSource : allows ref struct =>
        FindOrAdd(key, source, make, law => law.Bytes, checkpoint);

    /// <summary>The same for any distribution whose size in bytes can be told. One that does not fit is returned but not kept.</summary>
    public T FindOrAdd<TSource, T>(
        NullKey key, TSource source, Func<TSource, Checkpoint, T> make, Func<T, long> bytes, Checkpoint checkpoint)
        where TSource : allows ref struct
        where T : class
    {
        if (entries.TryGetValue(key, out object? found))
        {
            return (T)found;
        }

        T distribution = make(source, checkpoint);
        Add(key, distribution, bytes(distribution));
        return distribution;
    }

    public void Clear()
    {
        lock (gate)
        {
            entries.Dictionary.Clear();
            Bytes = 0;
        }
    }

    private void Add(NullKey key, object distribution, long bytes)
    {
        bytes += (sizeof(int) * ((long)key.Design.Length + key.TieCounts.Length)) + Overhead;
        if (bytes > capacity)
        {
            return;
        }

        lock (gate)
        {
            if (Bytes + bytes > capacity)
            {
                Clear();
            }

            Bytes += entries.TryAdd(key, distribution) ? bytes : 0;
        }
    }
}
