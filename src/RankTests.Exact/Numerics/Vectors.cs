using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests.Exact;

/// <summary>The vector loops that counting and simulation spend their time in.</summary>
internal static class Vectors
{
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector<double> sums = Vector<double>.Zero;
        foreach (Vector<double> lanes in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            sums += lanes;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> first = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> second = MemoryMarshal.Cast<double, Vector<double>>(b)[..first.Length];
        Vector<double> sums = Vector<double>.Zero;
        for (int i = 0; i < first.Length; i++)
        {
            sums += first[i] * second[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = first.Length * Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>
    /// target[i] += factor × source[i]. It runs from the top down, so the target may be the source shifted upwards,
    /// which is how a polynomial is multiplied by (1 + zˢ) in place.
    /// </summary>
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        int whole = source.Length - (source.Length % Vector<double>.Count);
        for (int i = source.Length - 1; i >= whole; i--)
        {
            target[i] += factor * source[i];
        }

        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(source);
        Span<Vector<double>> to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        var factors = new Vector<double>(factor);
        for (int i = from.Length - 1; i >= 0; i--)
        {
            to[i] += factors * from[i];
        }
    }
}
