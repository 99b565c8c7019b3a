using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>A value's place in a sort, in one 64-bit word.</summary>
/// <param name="Tag">Where the value came from: a position, a group or a sign.</param>
/// <param name="Digit">Its leading bits, which mean something only while it is being sorted.</param>
internal readonly record struct SortEntry(int Tag, int Digit)
{
    /// <summary>Copies the digits and the tags apart.</summary>
    [MethodImpl(Kernels.Alone)]
    public static void Separate(ReadOnlySpan<SortEntry> entries, Span<int> digits, Span<int> tags)
    {
        ReadOnlySpan<Vector<long>> words = BitConverter.IsLittleEndian ? MemoryMarshal.Cast<SortEntry, Vector<long>>(entries) : [];
        Span<Vector<int>> highs = MemoryMarshal.Cast<int, Vector<int>>(digits)[..(words.Length / 2)];
        Span<Vector<int>> lows = MemoryMarshal.Cast<int, Vector<int>>(tags)[..highs.Length];
        for (int i = 0; i < highs.Length; i++)
        {
            highs[i] = Vector.Narrow(words[2 * i] >>> 32, words[(2 * i) + 1] >>> 32);
            lows[i] = Vector.Narrow(words[2 * i], words[(2 * i) + 1]);
        }

        for (int i = highs.Length * Vector<int>.Count; i < entries.Length; i++)
        {
            digits[i] = entries[i].Digit;
            tags[i] = entries[i].Tag;
        }
    }
}
