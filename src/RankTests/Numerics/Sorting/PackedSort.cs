using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>A stable sort of as many digits as the nearest cache holds.</summary>
/// <remarks>The leading bits of each digit and its place make one 32-bit word, and a <see cref="SortingNetwork"/> sorts those.</remarks>
internal static class PackedSort
{
    public const int Longest = 2048;

    /// <summary>The bits of a digit that are kept however long the span is.</summary>
    public const int SureBits = 21;

    /// <summary>Sorts digits with their tags, or with their positions if there are none. Returns false if they lost low bits.</summary>
    [SkipLocalsInit]
    [MethodImpl(Kernels.Alone)]
    public static bool Sort(ReadOnlySpan<int> digits, ReadOnlySpan<int> tags, DigitRange range, Span<SortEntry> target)
    {
        int places = Math.Max(SortingNetwork.Block * Vector<uint>.Count, (int)BitOperations.RoundUpToPowerOf2((uint)digits.Length));
        int placeBits = BitOperations.Log2((uint)places);
        int lost = range.Excess(32 - placeBits);
        Span<Vector<uint>> vectors = stackalloc Vector<uint>[places / Vector<uint>.Count];
        Span<uint> words = MemoryMarshal.Cast<Vector<uint>, uint>(vectors);
        MemoryMarshal.Cast<int, uint>(digits).CopyTo(words);
        Vector<uint> place = Vector<uint>.Indices;
        foreach (ref Vector<uint> word in vectors)
        {
            word = ((word - new Vector<uint>((uint)range.Least)) >>> lost << placeBits) | place;
            place += new Vector<uint>((uint)Vector<uint>.Count);
        }

        words[digits.Length..].Fill(uint.MaxValue);
        SortingNetwork.Sort(vectors);
        for (int lane = 0, first = 0; first < target.Length; lane++, first += vectors.Length)
        {
            Unpack(words[lane..], placeBits, lost, range.Least, tags, target.Slice(first, Math.Min(vectors.Length, target.Length - first)));
        }

        return lost == 0;
    }

    // The words of one lane.
    [MethodImpl(Kernels.Alone)]
    private static void Unpack(ReadOnlySpan<uint> words, int placeBits, int lost, int least, ReadOnlySpan<int> tags, Span<SortEntry> target)
    {
        int mask = (1 << placeBits) - 1;
        for (int i = 0; i < target.Length; i++)
        {
            uint word = words[i * Vector<uint>.Count];
            int place = (int)word & mask;
            target[i] = new((uint)place < (uint)tags.Length ? tags[place] : place, least + (int)(word >> placeBits << lost));
        }
    }
}
