namespace RankTests.Exact;

/// <summary>A long list of keys and weights in pages that are reused, so that filling it again leaves no garbage.</summary>
internal sealed class Ledger
{
    private const int PageBits = 12;

    private readonly List<(ulong Key, double Weight)[]> pages = [];

    public int Count { get; private set; }

    public (ulong Key, double Weight) this[int index] => pages[index >> PageBits][index & ((1 << PageBits) - 1)];

    public void Clear() => Count = 0;

    public void Add((ulong Key, double Weight) entry)
    {
        if (Count >> PageBits == pages.Count)
        {
            pages.Add(new (ulong, double)[1 << PageBits]);
        }

        pages[Count >> PageBits][Count & ((1 << PageBits) - 1)] = entry;
        Count++;
    }
}
