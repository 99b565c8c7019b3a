using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace RankTests;

/// <summary>MathNet's sparse matrix, which lies row after row. A panel of columns at a time is turned into compressed columns.</summary>
internal sealed class CompressedRows<T>(SparseCompressedRowMatrixStorage<T> matrix) : ColumnStore(matrix.ColumnCount)
    where T : struct, IEquatable<T>, IFormattable, INumberBase<T>
{
    // A panel costs a search in every row, so it should hold several entries of each.
    private const double EntriesPerRow = 24;

    public override int Panel =>
        (int)Math.Clamp(EntriesPerRow * matrix.RowCount * Count / (matrix.ValueCount + 1.0), 1, Math.Max(1, Count));

    public override int Length(int column) => matrix.RowCount;

    public override Reader Open() => new Panels(matrix, Panel).Read;

    private sealed class Panels(SparseCompressedRowMatrixStorage<T> matrix, int width)
    {
        // The entries of each row that are in the panel.
        private readonly (int From, int To)[] stretches = new (int, int)[matrix.RowCount];

        // Where each column ends, after the 0 at which the first starts.
        private readonly int[] ends = new int[width + 2];
        private double[] values = [];
        private int[] rows = [];
        private int first = int.MinValue;

        public ColumnValues Read(int column)
        {
            if (first != column - (column % width))
            {
                Find(column - (column % width));
                Gather();
            }

            Range stretch = ends[column - first]..ends[column - first + 1];
            return new(values.AsSpan(stretch), rows.AsSpan(stretch), matrix.RowCount);
        }

        // Finds the stretches, and where each column will start, one place on in the ends.
        [MethodImpl(Kernels.Alone)]
        private void Find(int next)
        {
            int[] columns = matrix.ColumnIndices;
            bool followsOn = next - (long)width == first;
            first = next;
            Array.Clear(ends);
            for (int row = 0; row < stretches.Length; row++)
            {
                int start = matrix.RowPointers[row];
                int end = matrix.RowPointers[row + 1];
                int found = followsOn ? stretches[row].To : Array.BinarySearch(columns, start, end - start, next);
                int from = found < 0 ? ~found : found;
                int to = from;
                for (; to < end && columns[to] - next < width; to++)
                {
                    ends[columns[to] - next + 2]++;
                }

                stretches[row] = (from, to);
            }

            for (int i = 1; i < ends.Length; i++)
            {
                ends[i] += ends[i - 1];
            }
        }

        [MethodImpl(Kernels.Alone)]
        private void Gather()
        {
            Span<double> toValues = Buffers.Reserve(ref values, ends[^1]);
            Span<int> toRows = Buffers.Reserve(ref rows, ends[^1]);
            for (int row = 0; row < stretches.Length; row++)
            {
                int ahead = stretches[Math.Min(row + 8, stretches.Length - 1)].From;
                Prefetch.At<int>(matrix.ColumnIndices, ahead);
                for (int entry = stretches[row].From; entry < stretches[row].To; entry++)
                {
                    int place = ends[matrix.ColumnIndices[entry] - first + 1]++;
                    toValues[place] = double.CreateTruncating(matrix.Values[entry]);
                    toRows[place] = row;
                }
            }
        }
    }
}
