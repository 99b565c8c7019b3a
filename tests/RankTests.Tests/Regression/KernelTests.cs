using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>The solvers' vectorised and sparse kernels against plain loops, at every small size.</summary>
public class KernelTests
{
    private static Gen<(int Seed, int Rows, int Width)> Shapes =>
        Gen.Select(Gen.Int[0, 9999], Gen.OneOf(Gen.Int[1, 40], Gen.Int[500, 1100]), Gen.Int[0, 11]);

    [Fact]
    public void A_design_matrix_multiplies_as_a_plain_one() => Shapes.Holds(c =>
    {
        var random = new Random(c.Seed);
        int sparse = random.Next(4);
        double[] Rare() => [.. random.Draw(c.Rows).Select((z, i) => i % 9 == 8 && z > -1 ? z : 0)];
        int[] order = [.. Enumerable.Range(0, c.Rows)];
        RescaledColumn[] rare = RescaledColumn.InOrder([.. Enumerable.Range(0, sparse).Select(_ => Rare())], order, default);
        double[][] dense = [.. Enumerable.Range(0, c.Width + 1).Select(_ => random.Draw(c.Rows))];
        int[] rows = [.. Enumerable.Range(0, c.Rows).Where(row => row == 0 || random.Next(5) > 0)];
        DesignMatrix x = new DesignMatrix(SparseRows.Of(rare, default), dense, []).Select(rows, default);
        var whole = Matrix<double>.Build.DenseOfColumnArrays([.. rare.Select(column => column.Dense()), .. dense]);
        var plain = Matrix<double>.Build.DenseOfRowVectors(rows.Select(whole.Row));
        var beta = Vector<double>.Build.Dense(random.Draw(x.Width));
        var weights = Vector<double>.Build.Dense(x.Rows, _ => random.NextDouble());

        var fitted = new double[x.Rows];
        x.AddTimes(-2, [.. beta], fitted, default);
        fitted.ShouldBeNear([.. -2 * plain * beta]);
        var precise = new PreciseVector(x.Rows);
        x.AddTimes(-2, PreciseVector.Of([.. beta]), precise, default);
        precise.Rounded().ShouldBeNear([.. -2 * plain * beta]);
        x.TransposeTimes([.. weights], default).ShouldBeNear([.. weights * plain], 1e-11);
        x.PreciseTransposeTimes([.. weights], default).Rounded().ShouldBeNear([.. weights * plain], 1e-11);

        var gram = new double[x.Width * x.Width];
        x.Gram([.. weights], gram, default);
        Matrix<double> expected = plain.TransposeThisAndMultiply(plain.MapIndexed((i, _, value) => weights[i] * value));
        gram.ShouldBeNear(expected.UpperTriangle().ToRowMajorArray());
        x.QuadraticForms(expected.ToRowMajorArray(), default)
            .ShouldBeNear([.. plain.EnumerateRows().Select(row => row * (expected * row))]);
    });

    [Fact]
    public void Both_factorisations_solve_the_normal_equations() => Shapes.Holds(c =>
    {
        var random = new Random(c.Seed);
        int p = c.Width + 1;
        var x = Matrix<double>.Build.Dense((3 * p) + 5, p, (i, j) => i == j || random.Next(2) == 0 ? random.Draw(1)[0] : 0);
        double[] b = random.Draw(p);
        double[] expected = [.. x.TransposeThisAndMultiply(x).Solve(Vector<double>.Build.DenseOfArray(b))];

        var gram = new PreciseGram(p);
        x.EnumerateRows().Prepend(x.Row(0)).ToList().ForEach(row => gram.Add(PreciseVector.Of([.. row]), 1));
        gram.Add(PreciseVector.Of([.. x.Row(0)]), -1);
        var precise = PreciseVector.Of(b);
        gram.Solve(precise, 0, default);
        precise.Rounded().ShouldBeNear(expected, 1e-9);

        var cholesky = new Cholesky(p);
        x.TransposeThisAndMultiply(x).UpperTriangle().ToRowMajorArray().CopyTo(cholesky.Matrix, 0);
        cholesky.Factorise(default).Should().BeTrue();
        cholesky.Solve(b);
        b.ShouldBeNear(expected, 1e-9);
    });

    [Fact]
    public void A_precise_sum_of_products_keeps_every_digit_of_whole_numbers() => Shapes.Holds(c =>
    {
        var random = new Random(c.Seed);
        long[] a = [.. Enumerable.Range(0, c.Rows).Select(_ => random.NextInt64(-1L << 44, 1L << 44))];
        long[] b = random.Shuffled(a);
        DoubleDouble sum = PreciseVector.Dot([.. a.Select(value => (double)value)], [.. b.Select(value => (double)value)]);
        ((Int128)sum.Value + (Int128)sum.Low).Should().Be(a.Zip(b, (x, y) => (Int128)x * y).Aggregate((x, y) => x + y));
    });

    [Fact]
    public void The_line_search_ends_where_the_slope_is_zero() => Shapes.Holds(c =>
    {
        var random = new Random(c.Seed);
        double[] positions = [.. random.Draw(c.Rows, "one decimal").Select(z => z * c.Width)];
        double[] rates = random.Draw(c.Rows, "five-point");
        double[] weights = [.. rates.Select(_ => 1.0 + random.Next(3))];
        double Rise(double t) =>
            positions.Select((u, i) => weights[i] * rates[i] * (Math.Clamp(u, 0, 1) - Math.Clamp(u - (t * rates[i]), 0, 1))).Sum();
        double descent = 0.01 + (1.2 * random.NextDouble() * Rise(1e9));

        double step = LineSearch.Step(positions, rates, weights, descent, default);
        (descent > Rise(1e9) ? step : Rise(step)).ShouldBeNear(descent > Rise(1e9) ? double.PositiveInfinity : descent, 1e-10);
    });

    [Fact]
    public void Rows_are_ordered_by_one_column_after_another() => Shapes.Holds(c =>
    {
        var random = new Random(c.Seed);
        double[][] columns = [.. Enumerable.Range(0, 1 + (c.Width % 4)).Select(_ => random.Draw(c.Rows, "five-point"))];
        IOrderedEnumerable<int> rows = Enumerable.Range(0, c.Rows).OrderBy(_ => 0);
        int[] expected = [.. columns.Aggregate(rows, (sorted, column) => sorted.ThenBy(row => column[row]))];

        (int[] order, List<Range> repeats) = RowOrder.WithRepeats(columns[0], columns[1..], default);
        order.Should().Equal(expected);
        repeats.SelectMany(repeat => Enumerable.Range(0, c.Rows).Take(repeat).Skip(1)).Order().Should().Equal(
            Enumerable.Range(1, c.Rows - 1).Where(place => columns.All(column => column[order[place]] == column[order[place - 1]])));
    });
}
