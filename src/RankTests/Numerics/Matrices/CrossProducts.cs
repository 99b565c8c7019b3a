using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>X′WX for dense columns, in tiles that stay in registers. MathNet's managed product is not vectorised.</summary>
internal static class CrossProducts
{
    public const int TileHeight = 2;
    public const int TileWidth = 4;

    private const int RowsAtOnce = 512;

    /// <summary>Adds to the upper triangle of a matrix whose rows begin a stride apart. No weight may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(double[][] columns, ReadOnlySpan<double> weights, Span<double> matrix, int stride, CancellationToken token)
    {
        int width = columns.Length;
        int padded = (width + TileWidth - 1) / TileWidth * TileWidth;
        using var scratch = new Scratch<double>((padded + 1) * RowsAtOnce);
        Span<double> sums = stackalloc double[TileHeight * TileWidth];
        for (int first = 0; first < weights.Length; first += RowsAtOnce)
        {
            int count = Math.Min(RowsAtOnce, weights.Length - first);
            int blocks = (count + Vector256<double>.Count - 1) / Vector256<double>.Count;
            Span<Vector256<double>> packed = MemoryMarshal.Cast<double, Vector256<double>>(scratch.Span)[..((padded + 1) * blocks)];
            Pack(columns, weights.Slice(first, count), first, packed, blocks);
            for (int i = 0; i < width; i += TileHeight)
            {
                token.ThrowIfCancellationRequested();
                for (int j = i / TileWidth * TileWidth; j < width; j += TileWidth)
                {
                    Tile(packed[(i * blocks)..], packed[(j * blocks)..], blocks, sums);
                    for (int cell = 0; cell < sums.Length; cell++)
                    {
                        int row = i + (cell / TileWidth);
                        int column = j + (cell % TileWidth);
                        if (row <= column && column < width)
                        {
                            matrix[(row * stride) + column] += sums[cell];
                        }
                    }
                }
            }
        }
    }

    // Each column times the roots of the weights, padded with zeros. The roots themselves come last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(double[][] columns, ReadOnlySpan<double> weights, int first, Span<Vector256<double>> packed, int blocks)
    {
        packed[(columns.Length * blocks)..].Clear();
        Span<Vector256<double>> roots = packed[^blocks..];
        weights.CopyTo(MemoryMarshal.Cast<Vector256<double>, double>(roots));
        foreach (ref Vector256<double> root in roots)
        {
            root = Vector256.Sqrt(root);
        }

        for (int c = 0; c < columns.Length; c++)
        {
            Span<Vector256<double>> column = packed.Slice(c * blocks, blocks);
            column[^1] = Vector256<double>.Zero;
            columns[c].AsSpan(first, weights.Length).CopyTo(MemoryMarshal.Cast<Vector256<double>, double>(column));
            for (int b = 0; b < column.Length; b++)
            {
                column[b] *= roots[b];
            }
        }
    }

    /// <summary>The products of the first two columns on the left with the first four on the right, each so many blocks long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Tile(ReadOnlySpan<Vector256<double>> left, ReadOnlySpan<Vector256<double>> right, int blocks, Span<double> sums)
    {
        ReadOnlySpan<Vector256<double>> a0 = left[..blocks];
        ReadOnlySpan<Vector256<double>> a1 = left.Slice(blocks, a0.Length);
        ReadOnlySpan<Vector256<double>> b0 = right[..a0.Length];
        ReadOnlySpan<Vector256<double>> b1 = right.Slice(blocks, a0.Length);
        ReadOnlySpan<Vector256<double>> b2 = right.Slice(2 * blocks, a0.Length);
        ReadOnlySpan<Vector256<double>> b3 = right.Slice(3 * blocks, a0.Length);
        Vector256<double> s00 = default, s01 = default, s02 = default, s03 = default;
        Vector256<double> s10 = default, s11 = default, s12 = default, s13 = default;
        for (int k = 0; k < a0.Length; k++)
        {
            s00 += a0[k] * b0[k];
            s01 += a0[k] * b1[k];
            s02 += a0[k] * b2[k];
            s03 += a0[k] * b3[k];
            s10 += a1[k] * b0[k];
            s11 += a1[k] * b1[k];
            s12 += a1[k] * b2[k];
            s13 += a1[k] * b3[k];
        }

        sums[0] = Vector256.Sum(s00);
        sums[1] = Vector256.Sum(s01);
        sums[2] = Vector256.Sum(s02);
        sums[3] = Vector256.Sum(s03);
        sums[4] = Vector256.Sum(s10);
        sums[5] = Vector256.Sum(s11);
        sums[6] = Vector256.Sum(s12);
        sums[7] = Vector256.Sum(s13);
    }
}
