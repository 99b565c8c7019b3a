using System.Numerics;

namespace RankTests;

/// <summary>What a score of 1 in a cell of the design adds to each of the first cosine coefficients. It serves one thread.</summary>
internal sealed class Loadings
{
    /// <summary>Rows are made when they are needed, and each slot keeps the last that fell to it.</summary>
    public const int Slots = 2048;

    private readonly long[] starts;
    private readonly double[] divisors;
    private readonly double[] rows;
    private readonly int[] held;

    public Loadings(long[] cells, int terms)
    {
        long start = 0;
        starts = [0, .. cells.Select(size => start += size)];
        divisors = [.. Enumerable.Range(1, terms).Select(j => 1 / (2 * start * double.SinPi(j / (2.0 * start))))];
        held = [.. Enumerable.Repeat(-1, Math.Min(cells.Length, Slots))];
        rows = new double[held.Length * terms];
    }

    public int Terms => divisors.Length;

    public int Cells => starts.Length - 1;

    public long SizeOf(int cell) => starts[cell + 1] - starts[cell];

    /// <summary>The mean of cos(πj (i + ½)/n) / n over the cell, for j from 1. It lasts until the next call.</summary>
    public ReadOnlySpan<double> Of(int cell)
    {
        Span<double> row = rows.AsSpan(cell % Slots * Terms, Terms);
        if (held[cell % Slots] != cell)
        {
            held[cell % Slots] = cell;
            Fill(row, cell);
        }

        return row;
    }

    // The sum is 2 cos(j × middle) sin(j × half the width) / (2 sin(πj/2n)). Both factors go by rotation.
    private void Fill(Span<double> row, int cell)
    {
        double n = starts[^1];
        (double sin, double cos) = double.SinCosPi((starts[cell] + starts[cell + 1]) / (2 * n));
        var middle = new Complex(cos, sin);
        (sin, cos) = double.SinCosPi(SizeOf(cell) / (2 * n));
        var half = new Complex(cos, sin);
        Complex wave = middle;
        Complex width = half;
        double scale = 2.0 / SizeOf(cell);
        for (int j = 0; j < row.Length; j++, wave *= middle, width *= half)
        {
            row[j] = scale * wave.Real * width.Imaginary * divisors[j];
        }
    }
}
