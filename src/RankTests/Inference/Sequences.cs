using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Lets lists and LINQ queries stand where a span is wanted.</summary>
internal static class Sequences
{
    /// <summary>An array or list as it is, and anything else enumerated once.</summary>
    public static ReadOnlySpan<T> AsSpan<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string parameter = "") =>
        items switch
        {
            null => throw new ArgumentNullException(parameter),
            T[] array => new ReadOnlySpan<T>(array),
            List<T> list => CollectionsMarshal.AsSpan(list),
            _ => new ReadOnlySpan<T>([.. items]),
        };
}
