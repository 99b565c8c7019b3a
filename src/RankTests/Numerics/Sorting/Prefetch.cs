using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RankTests;

/// <summary>Asks for a cache line ahead of a scattered read or write. Those otherwise wait for memory one after another.</summary>
internal static class Prefetch
{
    /// <summary>Only a hint: an index past the end, or memory that the collector moves, does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void At<T>(ReadOnlySpan<T> items, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)) + index);
        }
    }
}
