using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Benchmarks;

/// <summary>The rows for whole matrices, with default options.</summary>
internal static class MatrixComparisons
{
    private const int Metrics = 2000;

    private static readonly BatchRankSumOptions TwoThreads = new() { MaxDegreeOfParallelism = 2 };

    public static IEnumerable<Comparison> All() => [.. RankSums(), .. Sparse(), .. Correlations()];

    private static IEnumerable<Comparison> RankSums()
    {
        const string Section = "2,000 metrics";
        const string SciPy = "SciPy with `axis`";
        (string Shape, int M, int N)[] designs =
        [
            .. from shape in (string[])["whole latencies", "95% zeros", "five-point"] from n in (int[])[50, 500, 5000] select (shape, n, n),
            ("untied", 500, 500),
            ("small counts", 500, 500),
            ("95% zeros", 30, 10_000),
            ("five-point", 30, 10_000),
        ];
        static PeerWork Peer(string shape, int m, int n) =>
            PeerWork.SciPy("rank-sum-metrics", () => [.. Samples(shape, m, n).Select(EndToEnd)]);
        static ManagedWork Ours(string shape, int m, int n, BatchRankSumOptions? options = null) =>
            ManagedWork.Of(() => Samples(shape, m, n), s => Batch.RankSum(s[0], s[1], options));
        foreach ((string shape, int m, int n) in designs)
        {
            yield return new(Section, $"{m:#,0} v {n:#,0}, {shape}", Ours(shape, m, n), SciPy, Peer(shape, m, n));
        }

        var byRows = ManagedWork.Of(
            () => Array.ConvertAll(Samples("95% zeros", 5000, 5000), columns => CreateMatrix.DenseOfColumnArrays(columns).ToArray()),
            s => Batch.RankSum(s[0], s[1]));
        yield return new(Section, "5,000 v 5,000, 95% zeros, as `double[,]`", byRows, SciPy, Peer("95% zeros", 5000, 5000));
        foreach ((string shape, int n) in new[] { ("whole latencies", 50), ("95% zeros", 500) })
        {
            var singly = ManagedWork.Of(
                () => Samples(shape, n, n),
                s =>
                {
                    NullCache.Shared.Clear();
                    return Batch.Test(s[0].Zip(s[1]), metric => WilcoxonRankSum.Test(metric.First, metric.Second));
                });
            yield return new(Section, $"{n} v {n}, {shape}, exact, by `Batch.Test`", singly, SciPy, Peer(shape, n, n));
        }

        foreach ((string shape, int n) in new[] { ("whole latencies", 50), ("whole latencies", 5000), ("95% zeros", 5000) })
        {
            yield return new(Section, $"{n:#,0} v {n:#,0}, {shape}, two threads", Ours(shape, n, n, TwoThreads), "one", Ours(shape, n, n));
        }

        foreach (string shape in (string[])["whole latencies", "95% zeros"])
        {
            var maxT = ManagedWork.Of(() => Samples(shape, 500, 500), s => Batch.MaxT(s[0], s[1]));
            yield return new(Section, $"Max-T, 500 v 500, {shape}", maxT, "`Batch.RankSum`", Ours(shape, 500, 500));
        }
    }

    // The values and rows of the matrix take 600 MB.
    private static IEnumerable<Comparison> Sparse()
    {
        const string Section = "20,000 sparse columns";
        int[] labels = new Random(1).GetItems([.. Enumerable.Range(0, 20)], 50_000);
        ManagedWork Rest(Func<ColumnView> columns, BatchRankSumOptions? options = null) =>
            ManagedWork.Of(columns, view => Batch.EachAgainstRest(view, labels, options));
        static ColumnView ByColumns()
        {
            (int[] starts, int[] rows, double[] values) = Compressed(20_000, 50_000);
            return ColumnView.Compressed(50_000, starts, rows, values);
        }

        static ColumnView ByRows()
        {
            (int[] starts, int[] columns, double[] values) = Compressed(50_000, 20_000);
            return CreateMatrix.SparseFromCompressedSparseRowFormat(50_000, 20_000, values.Length, starts, columns, values);
        }

        const string Plain = "compressed columns";
        var control = ManagedWork.Of(ByColumns, view => Batch.EachAgainstControl(view, labels, 0));
        yield return new(Section, "20 groups against the rest, two threads", Rest(ByColumns, TwoThreads), Plain, Rest(ByColumns));
        yield return new(Section, "The same from a MathNet sparse matrix, one thread", Rest(ByRows), Plain, Rest(ByColumns));
        yield return new(Section, "19 groups against a control, one thread", control, Plain, Rest(ByColumns));
    }

    private static IEnumerable<Comparison> Correlations()
    {
        const string Section = "Correlation matrices";

        // With a loading, every pair of columns is correlated by about its square.
        static double[][] Columns(string shape, int rows, int count, double loading)
        {
            double[] factor = Data.Normal(rows, seed: 77);
            double own = Math.Sqrt(1 - (loading * loading));
            double[] Column(double[] noise) => [.. noise.Zip(factor, (e, f) => Data.Shape(shape)((own * e) + (loading * f)))];
            return [.. Data.Normal(count * rows).Chunk(rows).Select(Column)];
        }

        (string Shape, int Rows, int Count, double Loading)[] designs =
        [
            ("untied", 1000, 500, 0),
            ("whole latencies", 1000, 500, 0),
            ("five-point", 1000, 500, 0),
            ("95% zeros", 1000, 500, 0),
            ("untied", 1000, 500, 0.6),
            ("zeros between signs", 1000, 100, 0),
            ("untied", 50, 100, 0.6),
            ("five-point", 50, 20, 0.6),
        ];
        foreach ((int index, (string shape, int rows, int count, double loading)) in designs.Index())
        {
            string name = $"{rows:#,0} × {count}, {shape}{(loading > 0 ? ", correlated" : "")}";
            var ours = ManagedWork.Of(() => Columns(shape, rows, count, loading), columns => Spearman.Matrix(columns));
            var scipy = PeerWork.SciPy("spearman-matrix", () => [EndToEnd(Columns(shape, rows, count, loading)), [count]]);
            yield return new(Section, $"Spearman, {name}", ours, "SciPy `spearmanr`", scipy);
            if (index == 0)
            {
                var threaded = new CorrelationMatrixOptions { MaxDegreeOfParallelism = 2 };
                var two = ManagedWork.Of(() => Columns(shape, rows, count, 0), columns => Spearman.Matrix(columns, threaded));
                yield return new(Section, "The same, two threads", two, "one", ours);
            }
        }

        foreach (string shape in (string[])["untied", "95% zeros"])
        {
            var ours = ManagedWork.Of(() => Columns(shape, 1000, 100, 0), columns => Kendall.Matrix(columns));
            var scipy = PeerWork.SciPy("kendall-matrix", () => [EndToEnd(Columns(shape, 1000, 100, 0)), [100]]);
            yield return new(Section, $"Kendall, 1,000 × 100, {shape}", ours, "SciPy `kendalltau` on each pair", scipy);
        }
    }

    // One metric in ten is shifted by some three standard errors.
    private static double[][][] Samples(string shape, int m, int n)
    {
        Func<double, double> map = Data.Shape(shape);
        double shift = 3 * Math.Sqrt((1.0 / m) + (1.0 / n));
        double[] Shifted(double[] values, int metric) => Array.ConvertAll(values, z => map(z + (metric % 10 == 0 ? shift : 0)));
        return [[.. Data.Normal(Metrics * m).Chunk(m).Select(Shifted)], [.. Data.Normal(Metrics * n, map, seed: 77).Chunk(n)]];
    }

    private static double[] EndToEnd(double[][] columns) => [.. columns.SelectMany(column => column)];

    // Lines of a length, in which one place in twenty holds a whole number.
    private static (int[] Starts, int[] Places, double[] Values) Compressed(int lines, int length)
    {
        var random = new Random(2);
        List<int> starts = [0];
        var places = new List<int>((int)(lines * (length / 19.5)));
        int Gap() => (int)(Math.Log(1 - random.NextDouble()) / Math.Log(0.95));
        while (starts.Count <= lines)
        {
            for (int place = Gap(); place < length; place += 1 + Gap())
            {
                places.Add(place);
            }

            starts.Add(places.Count);
        }

        return ([.. starts], [.. places], [.. places.Select(_ => Math.Ceiling(-20 * Math.Log(1 - random.NextDouble())))]);
    }
}
