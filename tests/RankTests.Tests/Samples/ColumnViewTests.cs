using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

public class ColumnViewTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 70)]
    [InlineData(130, 37)]
    public void Every_layout_gives_the_same_columns(int rows, int count)
    {
        double[][] columns = new Random(1).Metrics(count, rows, missing: 0.02);
        foreach ((string layout, ColumnView view) in Matrices.Layouts(columns))
        {
            view.SelectMany(column => column).Should().Equal(columns.SelectMany(column => column), layout);
        }
    }

    [Fact]
    public void Whole_numbers_and_other_types_are_read_too()
    {
        ColumnView[] views =
        [
            new[,] { { 1, -2 }, { 3, 0 } },
            new long[,] { { 1, -2 }, { 3, 0 } },
            new decimal[,] { { 1, -2 }, { 3, 0 } },
            new int[][] { [1, 3], [-2, 0] },
            new long[][] { [1, 3], [-2, 0] },
            ColumnView.Of([new List<long> { 1, 3 }, new sbyte[] { -2, 0 }]),
            ColumnView.FromRows<int>([[1, -2], [3, 0]]),
            ColumnView.FromRows<long>([[1, -2], [3, 0]]),
            ColumnView.FromRows<short>([[1, -2], [3, 0]]),
            ColumnView.FromRows(new List<List<double>> { new() { 1, -2 }, new() { 3, 0 } }),
            ColumnView.Compressed(2, (int[])[0, 2, 3], (int[])[0, 1, 0], (int[])[1, 3, -2]),
        ];
        views.Should().AllSatisfy(view => view.SelectMany(column => column).Should().Equal(1, 3, -2, 0));
        ((ColumnView)new uint[] { uint.MaxValue }).Single().Should().Equal(uint.MaxValue);
        ((ColumnView)new double?[] { 1e300 }).Single().Should().Equal(1e300);
        ((ColumnView)CreateMatrix.Diagonal([2.0, 5])).SelectMany(column => column).Should().Equal(2, 0, 0, 5);
    }

    [Fact]
    public void Bad_parts_are_named()
    {
        static void Refused(Func<ColumnView> make, string parameter, string message) =>
            make.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);
        static ColumnView Compressed(int[] starts, int[] rows) => ColumnView.Compressed(3, starts, rows, new double[2]);

        Refused(() => Compressed([0, 1], [0, 1]), "columnStarts", "*must rise from 0 to the number of values, 2*");
        Refused(() => Compressed([0, 3, 2], [0, 1]), "columnStarts", "*must rise*");
        Refused(() => Compressed([0, 2], [0]), "values", "rows has 1 values*");
        Refused(() => Compressed([0, 1, 2], [0, 3]), "rows", "Column 1 has a row that is not from 0 to 2*");
        Refused(() => Compressed([0, 2], [1, 1]), "rows", "Column 0 has a row twice*");
        Refused(() => ColumnView.FromRows<double>([[1, 2], [3]]), "rows", "rows[1] has 1 values*");
        Refused(() => ColumnView.Named(new double[1, 2], ["a", "a"]), "names", "The name of column 1 is that of another*");
        Refused(() => ColumnView.Named(new double[1, 2], ["a"]), "names", "There are 1 names for 2 columns*");
        Refused(() => new long[,] { { long.MaxValue } }, "array", "*past 2^53*");
        Refused(() => new long?[][] { [1], [1L << 60] }, "array", "array[1] has numbers past 2^53*");
        Refused(() => new ulong[,] { { 1UL << 60 } }, "array", "*past 2^53*");
        Refused(() => ColumnView.FromRows<decimal>([[1e20m]]), "rows", "*past 2^53*");
        Refused(() => new double[][] { [1], null! }, "array", "array[1] is null*");
    }

    // Dense, these would take 3 GB.
    [Fact]
    public void A_sparse_matrix_is_never_made_dense()
    {
        const int Rows = 200_000;
        int[] starts = [.. Enumerable.Range(0, 2001).Select(column => 3 * column)];
        int[] rows = [.. Enumerable.Range(0, 6000).Select(entry => entry * 31)];
        ColumnView view = ColumnView.Compressed(Rows, starts, rows, Draws.Run(6000));
        int[] labels = [.. Enumerable.Range(0, Rows).Select(row => row % 2)];

        long before = GC.GetAllocatedBytesForCurrentThread();
        BatchGroupsResult<int> result = Batch.EachAgainstRest(view, labels);
        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(4_000_000);
        result.Groups[0].Metrics.Items.Should().HaveCount(2000).And.OnlyContain(item => item.Result!.SizeX == Rows / 2);
    }
}
