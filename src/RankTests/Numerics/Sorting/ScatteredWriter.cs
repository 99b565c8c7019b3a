using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Fills every place of a span once, in any order.</summary>
/// <remarks>
/// Once the span outgrows the cache, each direct write would miss it. So the writes are first queued by region,
/// and <see cref="Flush"/> then fills one region at a time.
/// </remarks>
internal readonly ref struct ScatteredWriter : IDisposable
{
    /// <summary>How many writes ahead to call <see cref="Expect"/>.</summary>
    public const int Lead = 32;

    private const int DirectLimit = 1 << 21;
    private const int RegionBits = 16;

    private readonly Span<double> target;
    private readonly Scratch<Pending> rented;
    private readonly Span<Pending> queues;
    private readonly Span<int> ends;

    public ScatteredWriter(Span<double> target)
    {
        this.target = target;
        if (target.Length > DirectLimit)
        {
            rented = new(target.Length);
            queues = rented.Span;
            ends = new int[(target.Length >> RegionBits) + 1];
            for (int region = 0; region < ends.Length; region++)
            {
                ends[region] = region << RegionBits;
            }
        }
    }

    /// <summary>A hint that this place is written soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int place)
    {
        if (queues.IsEmpty)
        {
            Prefetch.At(target, place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int place, double value)
    {
        if (queues.IsEmpty)
        {
            target[place] = value;
        }
        else
        {
            int end = ends[place >> RegionBits]++;
            Prefetch.At(queues, end + 6);
            queues[end] = new(value, place);
        }
    }

    public void Flush()
    {
        for (int i = 0; i < queues.Length; i++)
        {
            Prefetch.At(target, queues[Math.Min(i + Lead, queues.Length - 1)].Place);
            target[queues[i].Place] = queues[i].Value;
        }
    }

    public void Dispose() => rented.Dispose();

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Pending(double Value, int Place);
}
