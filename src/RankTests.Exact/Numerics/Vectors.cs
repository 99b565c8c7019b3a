using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests.Exact;

/// <summary>The vector loops that counting and simulation spend their time in.</summary>
/// <remarks>They have four lanes on every machine, so that a sum rounds alike, and a search that compares sums ends alike.</remarks>
internal static class Vectors
{
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector256<double> sums = Vector256<double>.Zero;
        foreach (Vector256<double> lanes in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            sums += lanes;
        }

        double sum = Vector256.Sum(sums);
        foreach (double value in values[^(values.Length % Vector256<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector256<double>> first = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> second = MemoryMarshal.Cast<double, Vector256<double>>(b)[..first.Length];
        Vector256<double> sums = Vector256<double>.Zero;
        for (int i = 0; i < first.Length; i++)
        {
            sums += first[i] * second[i];
        }

        double sum = Vector256.Sum(sums);
        for (int i = first.Length * Vector256<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Adds to each value those before it.</summary>
    public static void Accumulate(Span<double> values)
    {
        Vector256<double> before = Vector256<double>.Zero;
        foreach (ref Vector256<double> lanes in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            // An index of 4 shuffles in a zero.
            Vector256<double> sums = lanes + Vector256.Shuffle(lanes, Vector256.Create(4, 0, 1, 2));
            sums += Vector256.Shuffle(sums, Vector256.Create(4, 4, 0, 1));
            lanes = before + sums;
            before += Vector256.Shuffle(sums, Vector256.Create(3L));
        }

        double sum = before[0];
        foreach (ref double value in values[^(values.Length % Vector256<double>.Count)..])
        {
            sum += value;
            value = sum;
        }
    }

    public static double Largest(Vector256<double> lanes)
    {
        double largest = lanes[0];
        for (int lane = 1; lane < Vector256<double>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        return largest;
    }

    /// <summary>target[i] += a[i] × b[i].</summary>
    public static void AddProducts(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> target)
    {
        ReadOnlySpan<Vector256<double>> first = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> second = MemoryMarshal.Cast<double, Vector256<double>>(b)[..first.Length];
        Span<Vector256<double>> sums = MemoryMarshal.Cast<double, Vector256<double>>(target)[..first.Length];
        for (int i = 0; i < first.Length; i++)
        {
            sums[i] += first[i] * second[i];
        }

        for (int i = first.Length * Vector256<double>.Count; i < a.Length; i++)
        {
            target[i] += a[i] * b[i];
        }
    }

    /// <summary>
    /// target[i] += factor × source[i]. It runs from the top down, so the target may be the source shifted upwards,
    /// which is how a polynomial is multiplied by (1 + zˢ) in place.
    /// </summary>
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        int whole = source.Length - (source.Length % Vector256<double>.Count);
        for (int i = source.Length - 1; i >= whole; i--)
        {
            target[i] += factor * source[i];
        }

        ReadOnlySpan<Vector256<double>> from = MemoryMarshal.Cast<double, Vector256<double>>(source);
        Span<Vector256<double>> to = MemoryMarshal.Cast<double, Vector256<double>>(target)[..from.Length];
        var factors = Vector256.Create(factor);
        for (int i = from.Length - 1; i >= 0; i--)
        {
            to[i] += factors * from[i];
        }
    }
}
