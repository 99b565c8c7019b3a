using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The discrete Fourier transform for lengths with no prime factor above 5. An instance serves one thread.</summary>
/// <remarks>
/// The four-step method: read the data as a matrix of about √n × √n, transform the columns, multiply by ω^(row × column),
/// and transform the rows. Each short transform stays in cache, and neighbouring ones fill the lanes of a vector.
/// Written here because MathNet's takes 0.8 s at n = 10⁶, with errors of 1e-9.
/// </remarks>
internal sealed class Fourier : IDisposable
{
    private readonly int rows;
    private readonly int columns;
    private readonly LaneFourier alongColumn;
    private readonly LaneFourier alongRow;
    private readonly UnitRoots roots;

    // ω^(row × lane): with ω^(row × the first lane's column) it makes the twiddle factors of a whole vector.
    private readonly ComplexLanes[] laneRoots;

    // The matrix between the steps: bands of as many rows as there are lanes, each band contiguous.
    private readonly Scratch<ComplexLanes> bands;
    private readonly Scratch<ComplexLanes> lines;

    public Fourier(int length)
    {
        rows = (int)Math.Sqrt(length);
        while (length % rows != 0)
        {
            rows--;
        }

        columns = length / rows;
        alongColumn = new(rows);
        alongRow = rows == columns ? alongColumn : new(columns);
        roots = new(length);
        laneRoots = new ComplexLanes[rows];
        Span<double> parts = MemoryMarshal.Cast<ComplexLanes, double>(laneRoots.AsSpan());
        for (int row = 0; row < rows; row++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                Complex root = roots[row * lane % length];
                parts[(2 * row * Lanes) + lane] = root.Real;
                parts[(((2 * row) + 1) * Lanes) + lane] = root.Imaginary;
            }
        }

        bands = new(BandCount * columns);
        bands.Span[^columns..].Clear();
        lines = new(2 * columns);
    }

    /// <summary>
    /// The length that the spans of <see cref="Transform"/> need: whole vectors are read and written past the data's end.
    /// </summary>
    public int PaddedLength => (rows * columns) + Lanes;

    private static int Lanes => Vector<double>.Count;

    private int BandCount => (rows + Lanes - 1) / Lanes;

    /// <summary>The smallest length from the minimum up that has no prime factor above 5.</summary>
    public static long LengthFrom(long minimum)
    {
        long best = long.MaxValue;
        for (long fives = 1; fives < 5 * minimum; fives *= 5)
        {
            for (long odd = fives; odd < 3 * minimum; odd *= 3)
            {
                best = Math.Min(best, odd * (long)BitOperations.RoundUpToPowerOf2((ulong)((minimum + odd - 1) / odd)));
            }
        }

        return best;
    }

    /// <summary>Xₖ = Σⱼ xⱼ exp(−2πi jk/n), in place. Passing the parts the other way round gives n times the inverse.</summary>
    public void Transform(Span<double> re, Span<double> im, CancellationToken token)
    {
        for (int column = 0; column < columns; column += Lanes)
        {
            token.ThrowIfCancellationRequested();
            TransformColumns(re, im, column);
        }

        // A last band that is not full spills into the places of the first, so the first must be written after it.
        for (int band = BandCount - 1; band >= 0; band--)
        {
            token.ThrowIfCancellationRequested();
            TransformRows(re, im, band);
        }
    }

    public void Dispose()
    {
        bands.Dispose();
        lines.Dispose();
    }

    private void TransformColumns(ReadOnlySpan<double> re, ReadOnlySpan<double> im, int column)
    {
        Span<ComplexLanes> line = lines.Span[..rows];
        for (int row = 0, at = column; row < line.Length; row++, at += columns)
        {
            line[row] = new(new(re[at..]), new(im[at..]));
        }

        line = alongColumn.Transform(line, lines.Span.Slice(columns, rows));
        for (int row = 0; row < line.Length; row++)
        {
            line[row] *= laneRoots[row] * roots[row * column];
        }

        // The lanes turn from columns into rows.
        ReadOnlySpan<double> source = MemoryMarshal.Cast<ComplexLanes, double>(line);
        Span<ComplexLanes> matrix = bands.Span;
        int width = Math.Min(Lanes, columns - column);
        for (int row = 0; row < line.Length; row++)
        {
            (int band, int place) = Math.DivRem(row, Lanes);
            ReadOnlySpan<double> from = source.Slice(2 * row * Lanes, 2 * Lanes);
            Span<double> to = MemoryMarshal.Cast<ComplexLanes, double>(matrix.Slice((band * columns) + column, width));
            for (int lane = 0; lane < width; lane++, place += 2 * Lanes)
            {
                to[place] = from[lane];
                to[place + Lanes] = from[lane + Lanes];
            }
        }
    }

    private void TransformRows(Span<double> re, Span<double> im, int band)
    {
        Span<ComplexLanes> line = lines.Span[..columns];
        bands.Span.Slice(band * columns, columns).CopyTo(line);
        line = alongRow.Transform(line, lines.Span[columns..]);
        for (int column = 0, at = band * Lanes; column < line.Length; column++, at += rows)
        {
            line[column].Re.CopyTo(re[at..]);
            line[column].Im.CopyTo(im[at..]);
        }
    }
}
