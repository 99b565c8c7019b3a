using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>Seeded columns of a service's kinds, and the ways in which a caller may hold them.</summary>
internal static class Matrices
{
    public static readonly string[] Shapes =
        ["untied", "one decimal", "five-point", "Poisson", "rare flags", "95% zeros", "zeros between signs"];

    /// <summary>A column of each shape in turn. Floats hold the values exactly.</summary>
    public static double[][] Metrics(this Random random, int count, int rows, double shift = 0, double missing = 0) =>
    [
        .. Enumerable.Range(0, count).Select(column => Array.ConvertAll(
            random.Shaped(rows, Shapes[column % Shapes.Length], shift),
            value => random.NextDouble() < missing ? double.NaN : (float)value)),
    ];

    public static IEnumerable<(string Layout, ColumnView View)> Layouts(double[][] columns)
    {
        Matrix<double> dense = CreateMatrix.DenseOfColumnArrays(columns);
        Matrix<float> single = dense.ToSingle();
        yield return ("list", columns.ToList());
        yield return ("floats", single.ToColumnArrays());
        yield return ("nullable", Array.ConvertAll(columns, column => Array.ConvertAll(column, v => double.IsNaN(v) ? (double?)null : v)));
        yield return ("copied", Columns.Of(columns));
        yield return ("two dimensions", dense.ToArray());
        yield return ("two dimensions of floats", single.ToArray());
        yield return ("rows", ColumnView.FromRows(dense.ToRowArrays()));
        yield return ("rows of floats", ColumnView.FromRows(single.ToRowArrays()));
        yield return ("MathNet", dense);
        yield return ("MathNet floats", single);
        yield return ("MathNet sparse", CreateMatrix.SparseOfMatrix(dense));
        yield return ("MathNet sparse floats", CreateMatrix.SparseOfMatrix(single));

        // The rows come backwards, and every tenth zero is stored.
        (int Row, double Value)[][] stored =
            Array.ConvertAll(columns, column => column.Index().Where(one => one.Item != 0 || one.Index % 10 == 0).Reverse().ToArray());
        int[] starts = [.. Enumerable.Range(0, columns.Length + 1).Select(column => stored.Take(column).Sum(entries => entries.Length))];
        int[] rows = [.. stored.SelectMany(entries => entries).Select(entry => entry.Row)];
        double[] values = [.. stored.SelectMany(entries => entries).Select(entry => entry.Value)];
        yield return ("compressed", ColumnView.Compressed(dense.RowCount, starts, rows, values));
        yield return ("compressed floats", ColumnView.Compressed(dense.RowCount, starts, rows, Array.ConvertAll(values, v => (float)v)));
    }
}
