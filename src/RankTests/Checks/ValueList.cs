using System.Collections;

namespace RankTests;

/// <summary>Read-only lists that are equal when their items are, so that results that hold one compare by value.</summary>
internal static class ValueList
{
    /// <summary>A copy of the items. Null is empty, since source-generated JSON passes it for a property that is absent.</summary>
    public static IReadOnlyList<T> Of<T>(IEnumerable<T>? items) => items as Items<T> ?? new Stored<T>([.. items ?? []]);

    /// <summary>A list whose items are made as they are read. The function must always give equal ones.</summary>
    public static IReadOnlyList<T> Computed<T>(int count, Func<int, T> item) => new Made<T>(count, item);

    /// <summary>A copy of labels, which only describe a result. They have no say in its equality, so shapes of input agree.</summary>
    public static IReadOnlyList<string?> OfLabels(IEnumerable<string?>? labels) => labels as Labels ?? new([.. labels ?? []]);

    private abstract class Items<T> : IReadOnlyList<T>
    {
        public abstract int Count { get; }

        public abstract T this[int index] { get; }

        public IEnumerator<T> GetEnumerator()
        {
            for (int index = 0; index < Count; index++)
            {
                yield return this[index];
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public override bool Equals(object? obj) => obj is Items<T> other && this.SequenceEqual(other);

        public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);
    }

    private class Stored<T>(T[] items) : Items<T>
    {
        public override int Count => items.Length;

        public override T this[int index] => items[index];
    }

    private sealed class Made<T>(int count, Func<int, T> item) : Items<T>
    {
        public override int Count => count;

        public override T this[int index] => (uint)index < count ? item(index) : throw new ArgumentOutOfRangeException(nameof(index));
    }

    private sealed class Labels(string?[] labels) : Stored<string?>(labels)
    {
        public override bool Equals(object? obj) => obj is Labels;

        public override int GetHashCode() => 0;
    }
}
