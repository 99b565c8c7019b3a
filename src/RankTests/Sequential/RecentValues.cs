using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The last values of a stream, among which each new one is ranked.</summary>
/// <remarks>
/// Ranks among all earlier values would need memory without bound, and under a drift every new value would be the largest.
/// Ranks among these few cost about 0.4% more values.
/// </remarks>
internal sealed class RecentValues
{
    /// <summary>Saved states depend on it.</summary>
    public const int Capacity = 256;

    // NaN fills the places that are not yet taken, since it is neither above nor below anything.
    private readonly double[] ring = [.. Enumerable.Repeat(double.NaN, Capacity)];
    private int next;

    public int Count { get; private set; }

    /// <summary>The share of the values that lie below this one, less the share above. There must be some.</summary>
    public double CentredRank(double value)
    {
        var own = Vector.Create(value);
        Vector<long> above = default;
        Vector<long> below = default;
        foreach (Vector<double> others in MemoryMarshal.Cast<double, Vector<double>>(ring.AsSpan()))
        {
            above -= Vector.GreaterThan(others, own);
            below -= Vector.LessThan(others, own);
        }

        return (double)Vector.Sum(below - above) / Count;
    }

    public void Add(double value)
    {
        ring[next] = value;
        next = (next + 1) % Capacity;
        Count = Math.Min(Count + 1, Capacity);
    }

    public double[] OldestFirst() => [.. ring[next..Count], .. ring[..next]];
}
