using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Tests every pair of columns. Each column is sorted once.</summary>
internal sealed class CorrelationMatrix
{
    // The columns that one thread pairs at once with all before them.
    private const int Strip = 16;

    private const double ShareOfRanking = 0.1;

    private readonly CorrelationMatrixOptions options;
    private readonly CancellationToken token;
    private readonly LevelledColumn[] columns;
    private readonly string[]? names;
    private readonly int rows;

    // Row i holds the pairs of column i with itself and those before it. A simulation's summary is kept apart, since few have one.
    private readonly Cell[][] cells;
    private readonly ConcurrentDictionary<(int, int), MonteCarloSummary> summaries = [];

    // Laid out as the cells are, for Kendall's test when values are missing. Otherwise each column's own counts serve every pair.
    private PairCounts[][]? pairCounts;

    public CorrelationMatrix(ColumnView columns, CorrelationMatrixOptions options, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(columns);
        this.options = options;
        this.token = token;
        rows = columns.CommonLength(nameof(columns));
        Arguments.CheckNotEmpty(rows, nameof(columns));
        names = columns.Names;
        cells = new Cell[columns.Store.Count][];
        this.columns = new LevelledColumn[cells.Length];
        Action<int> CreateWorker()
        {
            var ranked = new RankedColumn();
            ColumnStore.Reader read = columns.Store.Open();
            return column =>
            {
                ranked.Source.Load(read(column), leftOut: null);
                ranked.Rank(token);
                this.columns[column] = new(ranked, rows);
            };
        }

        Threads.Share(cells.Length, columns.Store.Panel, options.MaxDegreeOfParallelism, CreateWorker, Stage(0, ShareOfRanking));
        if (options.NaNPolicy != NaNPolicy.Omit && Array.FindIndex(this.columns, column => column.Missing.Length > 0) is >= 0 and int gappy)
        {
            throw MissingValues.Error($"{columns.Place(nameof(columns), gappy)}[{this.columns[gappy].Missing.Min()}]", nameof(columns));
        }
    }

    public CorrelationMatrixResult<SpearmanResult> Spearman()
    {
        using var products = new RankGram(columns, rows, token);
        TestAll(products);
        int size = rows;
        Alternative alternative = options.Alternative;
        return Result<SpearmanResult>((_, _, cell, significance) => new(significance)
        {
            Statistic = cell.IsConstant ? null : cell.Statistic,
            Size = cell.Size,
            Omitted = size - cell.Size,
            Alternative = alternative,
        });
    }

    public CorrelationMatrixResult<KendallResult> Kendall()
    {
        PairCounts[][]? ofPairs = pairCounts = columns.Any(column => column.Missing.Length > 0) ? new PairCounts[columns.Length][] : null;
        TestAll(products: null);
        RankMargin[] margins = Array.ConvertAll(columns, column => column.Margin);
        PairCounts Counts(int x, int y) =>
            ofPairs is null ? PairCounts.Of(margins[x].Ranks, margins[y].Ranks) : x <= y ? ofPairs[y][x] : ofPairs[x][y].Swapped();

        int size = rows;
        Alternative alternative = options.Alternative;
        return Result<KendallResult>((x, y, cell, significance) => new(significance, cell.Statistic, Counts(x, y), cell.Size)
        {
            Z = cell.IsConstant ? null : cell.Z,
            Omitted = size - cell.Size,
            Alternative = alternative,
        });
    }

    private Checkpoint Stage(double from, double to) => new(RisingProgress.Of(options.Progress, from, to), token);

    // Spearman's test has the products of the ranks, and Kendall's has none. The longest strips come first, for the sake of the threads.
    private void TestAll(RankGram? products)
    {
        int strips = ((columns.Length - 1) / Strip) + 1;
        var known = new ConcurrentDictionary<PairTester.Key, Significance>();
        Action<int> CreateWorker()
        {
            var pair = new ColumnPair(rows, token);
            var tester = new PairTester(options, isKendall: products is null, known, token);
            var sums = new double[products is null ? 0 : Strip * (columns.Length + Strip)];
            return strip =>
            {
                int first = (strips - 1 - strip) * Strip;
                products?.Write(first, Strip, sums);
                for (int i = first; i < Math.Min(first + Strip, columns.Length); i++)
                {
                    TestRow(i, pair, tester, products is null ? [] : sums.AsSpan((i - first) * (first + Strip)));
                }
            };
        }

        Threads.Share(strips, 1, options.MaxDegreeOfParallelism, CreateWorker, Stage(ShareOfRanking, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TestRow(int i, ColumnPair pair, PairTester tester, ReadOnlySpan<double> products)
    {
        Cell[] row = cells[i] = GC.AllocateUninitializedArray<Cell>(i + 1);
        pairCounts?[i] = GC.AllocateUninitializedArray<PairCounts>(i + 1);
        for (int j = 0; j <= i; j++)
        {
            token.ThrowIfCancellationRequested();
            pair.Load(columns[j], columns[i]);
            double sum = products.IsEmpty ? pair.Concordance() : pair.IsComplete ? products[j] : pair.RankProducts();
            (double statistic, double z, Significance found) = tester.Test(pair, sum);
            double p = double.IsNormal(found.P.Value) ? found.P.Value : found.P.Log;
            int size = (int)pair.X.Margin.Ranks.Size;
            row[j] = new(products.IsEmpty ? sum : statistic, z, p, size, (byte)found.Method, found.IsUninformed, found.IsBound);
            pairCounts?[i][j] = PairCounts.Of(pair.X.Margin.Ranks, pair.Y.Margin.Ranks);
            if (found.MonteCarlo is not null)
            {
                summaries[(i, j)] = found.MonteCarlo;
            }
        }
    }

    // The records are made when they are read, which keeps a large matrix small. They hold on to nothing else.
    private CorrelationMatrixResult<TResult> Result<TResult>(Func<int, int, Cell, Significance, TResult> describe)
        where TResult : TestResult
    {
        Cell[][] triangle = cells;
        ConcurrentDictionary<(int, int), MonteCarloSummary> simulated = summaries;
        TResult At(int x, int y)
        {
            int i = Math.Max(x, y);
            int j = Math.Min(x, y);
            Cell cell = triangle[i][j];
            MonteCarloSummary? summary = simulated.GetValueOrDefault((i, j));
            return describe(x, y, cell, new(cell.Chance, (PValueMethod)cell.Method, summary) { IsBound = cell.IsBound });
        }

        IReadOnlyList<TResult> Row(int i) => ValueList.Computed(triangle.Length, j => At(i, j));
        return new() { Names = names ?? [], Pairs = [.. Enumerable.Range(0, triangle.Length).Select(Row)] };
    }

    // The statistic is ρ, or Kendall's S. P is the p-value, or its logarithm where it underflows.
    private readonly record struct Cell(double Statistic, double Z, double P, int Size, byte Method, bool IsConstant, bool IsBound)
    {
        public Chance Chance => P > 0 ? Chance.FromValue(P) : Chance.FromLog(P);
    }
}
