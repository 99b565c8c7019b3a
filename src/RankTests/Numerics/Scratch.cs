using System.Buffers;

namespace RankTests;

/// <summary>Working memory from the shared pool. Its contents start undefined.</summary>
internal readonly struct Scratch<T>(int length) : IDisposable
{
    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public void Dispose()
    {
        if (array is not null)
        {
            ArrayPool<T>.Shared.Return(array);
        }
    }
}
