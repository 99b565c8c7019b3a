using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>All that an exact distribution depends on. It borrows its spans, so that a lookup allocates nothing.</summary>
internal readonly ref struct NullKey(Type kind, ReadOnlySpan<int> design, ReadOnlySpan<int> tieCounts)
{
    public Type Kind { get; } = kind;

    public ReadOnlySpan<int> Design { get; } = design;

    public ReadOnlySpan<int> TieCounts { get; } = tieCounts;

    /// <summary>A key with copies of its own, as the cache holds it.</summary>
    public sealed record Stored(Type Kind, int[] Design, int[] TieCounts)
    {
        public NullKey Borrow() => new(Kind, Design, TieCounts);
    }

    public sealed class Comparer : IEqualityComparer<Stored>, IAlternateEqualityComparer<NullKey, Stored>
    {
        public Stored Create(NullKey alternate) => new(alternate.Kind, alternate.Design.ToArray(), alternate.TieCounts.ToArray());

        public bool Equals(NullKey alternate, Stored other) =>
            alternate.Kind == other.Kind
            && alternate.Design.SequenceEqual(other.Design)
            && alternate.TieCounts.SequenceEqual(other.TieCounts);

        public bool Equals(Stored? x, Stored? y) => x is not null && y is not null && Equals(x.Borrow(), y);

        public int GetHashCode(Stored obj) => GetHashCode(obj.Borrow());

        public int GetHashCode(NullKey alternate)
        {
            var hash = default(HashCode);
            hash.Add(alternate.Kind);
            hash.AddBytes(MemoryMarshal.AsBytes(alternate.Design));
            hash.AddBytes(MemoryMarshal.AsBytes(alternate.TieCounts));
            return hash.ToHashCode();
        }
    }
}
