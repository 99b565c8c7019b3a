using System.Collections;

namespace RankTests;

/// <summary>Read-only lists that are equal when their items are, so that results that hold one compare by value.</summary>
internal static class ValueList
{
    /// <summary>A copy of the items. Null is empty, since source-generated JSON passes it for a property that is absent.</summary>
    public static IReadOnlyList<T> Of<T>(IEnumerable<T>? items) => items as Items<T> ?? new([.. items ?? []]);

    /// <summary>The same for labels, which only describe a result. They have no say in its equality, so shapes of input agree.</summary>
    public static IReadOnlyList<string?> OfLabels(IEnumerable<string?>? labels) => labels as Labels ?? new([.. labels ?? []]);

    private sealed class Labels(string?[] labels) : Items<string?>(labels)
    {
        public override bool Equals(object? obj) => obj is Labels;

        public override int GetHashCode() => 0;
    }

    private class Items<T>(T[] items) : IReadOnlyList<T>
    {
        public int Count => items.Length;

        public T this[int index] => items[index];

        public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public override bool Equals(object? obj) => obj is Items<T> other && items.SequenceEqual(other);

        public override int GetHashCode() => items.Aggregate(items.Length, HashCode.Combine);
    }
}
