using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Lets lists and LINQ queries stand where a span is wanted.</summary>
internal static class Sequences
{
    /// <summary>An array or list as it is, and anything else enumerated once.</summary>
    public static ReadOnlySpan<T> AsSpan<T>(
        IEnumerable<T> items,
        CancellationToken token,
        [CallerArgumentExpression(nameof(items))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(items, parameter);
        if (items is T[] array)
        {
            return array;
        }

        if (items is not List<T> list)
        {
            list = new(items.TryGetNonEnumeratedCount(out int count) ? count : 0);
            foreach (T item in items)
            {
                token.ThrowIfCancellationRequested();
                list.Add(item);
            }
        }

        return CollectionsMarshal.AsSpan(list);
    }

    /// <summary>Whether the items are of just this type. The runtime would also let a uint[] pass for a sequence of int.</summary>
    public static bool Holds<T>(IEnumerable items) => items is IEnumerable<T> && (items is not Array || items.GetType() == typeof(T[]));

    /// <summary>Copies in pieces, since touching much fresh memory takes longer than a cancellation may wait.</summary>
    public static void Copy<T>(ReadOnlySpan<T> source, Span<T> destination, CancellationToken token)
    {
        const int Piece = 1 << 16;
        for (; source.Length > Piece; source = source[Piece..], destination = destination[Piece..])
        {
            token.ThrowIfCancellationRequested();
            source[..Piece].CopyTo(destination);
        }

        source.CopyTo(destination);
    }
}
