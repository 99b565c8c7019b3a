namespace RankTests;

/// <summary>Working memory that one thread keeps from one use to the next.</summary>
internal static class Buffers
{
    /// <summary>The start of a buffer, which is replaced by a longer one if need be. Its contents are undefined.</summary>
    public static Span<T> Reserve<T>(scoped ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<T>(Math.Max(length, Math.Min(2 * buffer.Length, 1 << 20)));
        }

        return buffer.AsSpan(0, length);
    }
}
