using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>
/// A column as (given − Offset) / Unit, which is below 2 in size and rounds nothing: values within a factor of two subtract exactly,
/// and the unit is a power of two. A column that is mostly zeros keeps only its other values.
/// </summary>
internal sealed class RescaledColumn
{
    // With more than one value in so many, vector instructions over all the rows are faster than a list of some.
    private const int SparseShare = 8;

    private RescaledColumn(int length, double[] values, int[]? rows, double offset, double unit)
    {
        Length = length;
        Values = values;
        Rows = rows;
        Offset = offset;
        Unit = unit;
    }

    public int Length { get; }

    /// <summary>A value for each of <see cref="Rows"/>, or for every row.</summary>
    public double[] Values { get; }

    /// <summary>The rows that are not zero, in ascending order; null if the column is kept whole.</summary>
    public int[]? Rows { get; }

    public double Offset { get; }

    public double Unit { get; }

    public static RescaledColumn Ones(int length) => new(length, [.. Enumerable.Repeat(1.0, length)], null, 0, 1);

    public static RescaledColumn Of(ReadOnlySpan<double> column) => Rescale(column.Length, column.ToArray(), null);

    /// <summary>Rescales columns and puts their rows in an order.</summary>
    public static RescaledColumn[] InOrder(double[][] columns, int[] order, CancellationToken token)
    {
        int[]? placeOf = null;
        return Array.ConvertAll(columns, column =>
        {
            token.ThrowIfCancellationRequested();
            if (NonZeroRows(column) is not int[] rows)
            {
                return Rescale(order.Length, Indexing.Gather(column, order), null);
            }

            placeOf ??= Indexing.Inverse(order);
            int[] places = Array.ConvertAll(rows, row => placeOf[row]);
            Array.Sort(places, rows);
            return Rescale(order.Length, Indexing.Gather(column, rows), places);
        });
    }

    /// <summary>The value of every row. The array may be the column's own.</summary>
    public double[] Dense()
    {
        if (Rows is null)
        {
            return Values;
        }

        var dense = new double[Length];
        for (int k = 0; k < Rows.Length; k++)
        {
            dense[Rows[k]] = Values[k];
        }

        return dense;
    }

    public double[] At(ReadOnlySpan<int> rows) => Indexing.Gather(Dense(), rows);

    public DoubleDouble Dot(ReadOnlySpan<double> vector) =>
        PreciseVector.Dot(Values, Rows is null ? vector : Indexing.Gather(vector, Rows));

    /// <summary>The sum of squares that the rounding of the given values could account for, from the column's own.</summary>
    public double RoundingSquares(double squares, double totalWeight) =>
        4e-15 * 4e-15 * Math.Max(squares, totalWeight * Math.Pow(Offset / Unit, 2));

    private static RescaledColumn Rescale(int length, double[] values, int[]? rows)
    {
        (double min, double max) = Range(values, rows is null ? values[0] : 0);
        double offset = min > 0 && max / 2 <= min ? min : max < 0 && min / 2 >= max ? max : 0;
        double unit = Math.ScaleB(1, Math.Max(Math.ILogB(Math.Max(max - offset, offset - min)), -1022));
        double inverse = 1 / unit;
        foreach (ref double value in values.AsSpan())
        {
            value = (value - offset) * inverse;
        }

        return new(length, values, rows, offset, unit);
    }

    private static (double Min, double Max) Range(ReadOnlySpan<double> values, double included)
    {
        var mins = Vector256.Create(included);
        Vector256<double> maxes = mins;
        foreach (Vector256<double> lanes in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            mins = Vector256.MinNative(mins, lanes);
            maxes = Vector256.MaxNative(maxes, lanes);
        }

        foreach (double value in values[^(values.Length % Vector256<double>.Count)..])
        {
            mins = Vector256.MinNative(mins, Vector256.Create(value));
            maxes = Vector256.MaxNative(maxes, Vector256.Create(value));
        }

        return (-Vectors.Largest(-mins), Vectors.Largest(maxes));
    }

    // Null if they are too many to be worth a list. The bits of 0 and −0 are 0 and the least long.
    private static int[]? NonZeroRows(double[] column)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(column);
        int most = column.Length / SparseShare;

        // The first stretch is enough to rule out most columns.
        ReadOnlySpan<long> head = bits[..Math.Min(most + 1, bits.Length)];
        if (!head.ContainsAny(0, long.MinValue))
        {
            return null;
        }

        List<int> rows = [];
        for (int row = 0, skipped; (skipped = bits[row..].IndexOfAnyExcept(0, long.MinValue)) >= 0; row += skipped + 1)
        {
            if (rows.Count == most)
            {
                return null;
            }

            rows.Add(row + skipped);
        }

        return [.. rows];
    }
}
