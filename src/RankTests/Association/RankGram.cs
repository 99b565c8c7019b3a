using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>The sums of the products of the centred mid-ranks of complete columns. Up to 200,000 rows they are exact.</summary>
internal sealed class RankGram : IDisposable
{
    // So many rows of a few columns stay in the nearest cache.
    private const int RowsAtOnce = 512;

    // For each run of rows, all the columns one after another, padded with zeros.
    private readonly Scratch<Vector256<double>>[] runs;
    private readonly int width;
    private readonly CancellationToken token;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankGram(LevelledColumn[] columns, int rows, CancellationToken token)
    {
        this.token = token;
        width = (columns.Length + CrossProducts.TileWidth - 1) & -CrossProducts.TileWidth;
        runs = [.. Enumerable.Range(0, ((rows - 1) / RowsAtOnce) + 1)
            .Select(run => new Scratch<Vector256<double>>(width * ((Math.Min(RowsAtOnce, rows - (run * RowsAtOnce)) + 3) / 4)))];
        var ranks = new double[rows + 1];
        for (int column = 0; column < width; column++)
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<int> levels = column < columns.Length ? columns[column].Levels : [];
            TiePattern ties = column < columns.Length ? columns[column].Ties : default;
            for (int level = 0, lead = -(int)ties.Size; level < ties.Groups; lead += 2 * ties[level++])
            {
                ranks[level + 1] = (lead + ties[level]) * 0.5;
            }

            foreach (Scratch<Vector256<double>> run in runs)
            {
                Span<double> target = MemoryMarshal.Cast<Vector256<double>, double>(Column(run, column)[..(run.Span.Length / width)]);
                int count = Math.Min(target.Length, levels.Length);
                target[count..].Clear();
                for (int row = 0; row < count; row++)
                {
                    target[row] = ranks[levels[row]];
                }

                levels = levels[count..];
            }
        }
    }

    /// <summary>Writes, for each of so many columns from a first, a row of first + count sums: those up to its own are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int first, int count, Span<double> sums)
    {
        int stride = first + count;
        int end = Math.Min(stride, width);
        sums[..(count * stride)].Clear();
        Span<double> tile = stackalloc double[CrossProducts.TileHeight * CrossProducts.TileWidth];
        foreach (Scratch<Vector256<double>> run in runs)
        {
            for (int j = 0; j < end; j += CrossProducts.TileWidth)
            {
                token.ThrowIfCancellationRequested();
                for (int i = Math.Max(first, j); i < end; i += CrossProducts.TileHeight)
                {
                    CrossProducts.Tile(Column(run, i), Column(run, j), run.Span.Length / width, tile);
                    for (int cell = 0; cell < tile.Length; cell++)
                    {
                        (int down, int across) = Math.DivRem(cell, CrossProducts.TileWidth);
                        sums[((i - first + down) * stride) + j + across] += tile[cell];
                    }
                }
            }
        }
    }

    public void Dispose() => Array.ForEach(runs, run => run.Dispose());

    // With the columns after it.
    private Span<Vector256<double>> Column(Scratch<Vector256<double>> run, int column) => run.Span[(column * (run.Span.Length / width))..];
}
