using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>Products of a vector with dense columns. Taking four columns at a time about halves their cost.</summary>
internal static class DenseColumns
{
    /// <summary>result[i] += Σⱼ factors[j] × columns[j][first + i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombination(ReadOnlySpan<double[]> columns, ReadOnlySpan<double> factors, int first, Span<double> result)
    {
        Span<Vector256<double>> sums = MemoryMarshal.Cast<double, Vector256<double>>(result);
        int c = 0;
        for (; c + 4 <= columns.Length; c += 4)
        {
            ReadOnlySpan<Vector256<double>> x0 = Lanes(columns[c], first, sums.Length), x1 = Lanes(columns[c + 1], first, sums.Length);
            ReadOnlySpan<Vector256<double>> x2 = Lanes(columns[c + 2], first, sums.Length), x3 = Lanes(columns[c + 3], first, sums.Length);
            Vector256<double> f0 = Vector256.Create(factors[c]), f1 = Vector256.Create(factors[c + 1]);
            Vector256<double> f2 = Vector256.Create(factors[c + 2]), f3 = Vector256.Create(factors[c + 3]);
            for (int b = 0; b < sums.Length; b++)
            {
                sums[b] += ((f0 * x0[b]) + (f1 * x1[b])) + ((f2 * x2[b]) + (f3 * x3[b]));
            }
        }

        int whole = sums.Length * Vector256<double>.Count;
        for (int j = 0; j < columns.Length; j++)
        {
            int done = j < c ? whole : 0;
            Vectors.AddScaled(columns[j].AsSpan(first + done, result.Length - done), factors[j], result[done..]);
        }
    }

    /// <summary>result[j] = Σᵢ columns[j][i] × u[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dots(ReadOnlySpan<double[]> columns, ReadOnlySpan<double> u, Span<double> result, CancellationToken token)
    {
        ReadOnlySpan<Vector256<double>> us = MemoryMarshal.Cast<double, Vector256<double>>(u);
        int c = 0;
        for (; c + 4 <= columns.Length; c += 4)
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<Vector256<double>> x0 = Lanes(columns[c], 0, us.Length), x1 = Lanes(columns[c + 1], 0, us.Length);
            ReadOnlySpan<Vector256<double>> x2 = Lanes(columns[c + 2], 0, us.Length), x3 = Lanes(columns[c + 3], 0, us.Length);
            Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default;
            for (int b = 0; b < us.Length; b++)
            {
                s0 += us[b] * x0[b];
                s1 += us[b] * x1[b];
                s2 += us[b] * x2[b];
                s3 += us[b] * x3[b];
            }

            result[c] = Vector256.Sum(s0);
            result[c + 1] = Vector256.Sum(s1);
            result[c + 2] = Vector256.Sum(s2);
            result[c + 3] = Vector256.Sum(s3);
        }

        result[c..columns.Length].Clear();
        int whole = us.Length * Vector256<double>.Count;
        for (int j = 0; j < columns.Length; j++)
        {
            int done = j < c ? whole : 0;
            result[j] += Vectors.Dot(u[done..], columns[j].AsSpan(done));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector256<double>> Lanes(double[] column, int first, int blocks) =>
        MemoryMarshal.Cast<double, Vector256<double>>(column.AsSpan(first))[..blocks];
}
