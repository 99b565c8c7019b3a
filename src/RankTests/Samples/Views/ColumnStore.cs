using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A caller's matrix, left as it lies in memory and read a column at a time.</summary>
internal abstract class ColumnStore(int count)
{
    /// <summary>Gives a column as doubles, which last until its next call. It serves one thread.</summary>
    public delegate ColumnValues Reader(int column);

    public int Count => count;

    /// <summary>How many neighbouring columns are best read by one reader.</summary>
    public virtual int Panel => 1;

    public abstract int Length(int column);

    public abstract Reader Open();

    /// <summary>Doubles as they are, and other numbers converted in a buffer that grows as needed.</summary>
    protected static ReadOnlySpan<double> AsDoubles<T>(ReadOnlySpan<T> values, scoped ref double[] buffer)
        where T : INumberBase<T>
    {
        if (typeof(T) == typeof(double))
        {
            return Unsafe.BitCast<ReadOnlySpan<T>, ReadOnlySpan<double>>(values);
        }

        Span<double> doubles = Buffers.Reserve(ref buffer, values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            doubles[i] = double.CreateTruncating(values[i]);
        }

        return doubles;
    }
}
