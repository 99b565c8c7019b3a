using System.Collections;

namespace RankTests;

/// <summary>A read-only copy of a list that is equal to another with equal items, so that results that hold one compare by value.</summary>
internal sealed class ValueList<T>(IEnumerable<T>? source) : IReadOnlyList<T>
{
    // Source-generated JSON passes null for a property that is absent.
    private readonly T[] items = [.. source ?? []];

    public static ValueList<T> Empty { get; } = new(null);

    public int Count => items.Length;

    public T this[int index] => items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is ValueList<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(items.Length, HashCode.Combine);
}
