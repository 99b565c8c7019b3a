using System.Numerics;

namespace RankTests.Exact;

/// <summary>Adds up positive weights by key, in an open hash table. A slot is 16 bytes, so that a lookup touches one cache line.</summary>
internal sealed class Tally
{
    private readonly Ledger spare = new();
    private (ulong Key, double Weight)[] slots = new (ulong, double)[16];
    private int bits = 4;
    private int count;

    /// <summary>Empties the tally, and makes room for this many keys at least.</summary>
    public void Clear(int expected)
    {
        bits = BitOperations.Log2((uint)expected + 4) + 2;
        if (slots.Length < 1 << bits)
        {
            slots = new (ulong, double)[1 << bits];
        }

        Array.Clear(slots, 0, 1 << bits);
        count = 0;
    }

    public void Add(double value, double weight) => Add(BitConverter.DoubleToUInt64Bits(value), weight);

    public void Add(ulong key, double weight)
    {
        int at = (int)(((key ^ (key >> 29)) * 0x9E3779B97F4A7C15) >> (64 - bits));
        while (slots[at].Weight > 0 && slots[at].Key != key)
        {
            at = (at + 1) & ((1 << bits) - 1);
        }

        count += slots[at].Weight > 0 ? 0 : 1;
        slots[at] = (key, slots[at].Weight + weight);
        if (count > 5 << (bits - 3))
        {
            spare.Clear();
            AppendTo(spare);
            Clear(count);
            for (int i = 0; i < spare.Count; i++)
            {
                Add(spare[i].Key, spare[i].Weight);
            }
        }
    }

    public void AppendTo(Ledger ledger)
    {
        foreach ((ulong Key, double Weight) slot in slots.AsSpan(0, 1 << bits))
        {
            if (slot.Weight > 0)
            {
                ledger.Add(slot);
            }
        }
    }

    /// <summary>The table of the values that were added.</summary>
    public CountTable ToTable()
    {
        (ulong Key, double Weight)[] entries = [.. slots.Take(1 << bits).Where(slot => slot.Weight > 0)];
        return CountTable.OfValues(
            Array.ConvertAll(entries, entry => BitConverter.UInt64BitsToDouble(entry.Key)),
            Array.ConvertAll(entries, entry => entry.Weight));
    }
}
