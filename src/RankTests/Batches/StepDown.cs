namespace RankTests;

/// <summary>Westfall and Young's count: how often the largest statistic of a metric and all weaker ones reaches its own.</summary>
/// <remarks>The permutations come in blocks with random streams of their own, so the result is the same on any number of threads.</remarks>
internal sealed class StepDown
{
    /// <summary>Each thread keeps 256 bytes for each row.</summary>
    public const int MostRows = 10_000_000;

    private const int MostListed = 1_000_000;
    private const int Lanes = ScoredColumn.Lanes;

    private readonly ScoredColumn[] columns;
    private readonly MaxTOptions options;
    private readonly int rows;
    private readonly int sizeX;

    // The rows in an order that owes nothing to the caller's, and the columns from the weakest statistic up.
    private readonly int[] rowOrder;
    private readonly int[] ascending;

    private readonly double[] observed;
    private readonly long[] ownHits;
    private readonly long[] jointHits;

    // Every way to choose the first sample, if there are few enough.
    private readonly List<int[]>? everySample;

    public StepDown(ScoredColumn[] columns, int sizeX, int sizeY, MaxTOptions options, CancellationToken token)
    {
        this.columns = columns;
        this.options = options;
        this.sizeX = sizeX;
        rows = sizeX + sizeY;
        ownHits = new long[columns.Length];
        jointHits = new long[columns.Length];
        observed = new double[columns.Length];
        var marks = new ulong[rows];
        int[] masks = new int[rows * Lanes];
        masks.AsSpan(0, sizeX * Lanes).Fill(-1);
        Span<double> z = stackalloc double[Lanes];
        foreach ((int index, ScoredColumn column) in columns.Index())
        {
            token.ThrowIfCancellationRequested();
            column.Mark(marks, index);
            column.Standardise(masks, sizeX, z);
            observed[index] = z[0];
        }

        rowOrder = RowOrder.Of([Array.ConvertAll(marks, mark => (double)mark)], token);
        ascending = [.. Enumerable.Range(0, columns.Length).OrderBy(column => Strength(observed[column]))];
        Permutations = options.Resamples ?? MonteCarloOptions.Default.ResampleCount;
        if (Logarithms.OfBinomial(rows, sizeX) <= Math.Log(Math.Min(Permutations, MostListed) + 0.5))
        {
            everySample = EverySample(token);
            Permutations = everySample.Count;
        }
    }

    private int Permutations { get; }

    private int Smaller => Math.Min(sizeX, rows - sizeX);

    /// <summary>The result of each column.</summary>
    public MaxTResult[] Run(Checkpoint checkpoint)
    {
        Action<int> CreateWorker()
        {
            int[] masks = new int[rows * Lanes];
            return block => Count(masks, Draw(block, masks, checkpoint.Token), checkpoint.Token);
        }

        Threads.Share(((Permutations - 1) / Lanes) + 1, 1, options.MaxDegreeOfParallelism, CreateWorker, checkpoint);

        // No metric may look stronger than one whose statistic is larger.
        var results = new MaxTResult[columns.Length];
        double adjusted = 0;
        foreach (int column in Enumerable.Reverse(ascending))
        {
            adjusted = Math.Max(adjusted, Conclude(jointHits[column]).P.Value);
            results[column] = new(Conclude(ownHits[column]))
            {
                Statistic = observed[column],
                AdjustedPValue = adjusted,
                Size = columns[column].Size,
                Omitted = columns[column].Omitted,
                Alternative = options.Alternative,
            };
        }

        return results;
    }

    private double Strength(double z) => options.Alternative switch
    {
        Alternative.Greater => z,
        Alternative.Less => -z,
        _ => Math.Abs(z),
    };

    private Significance Conclude(long hits)
    {
        if (everySample is not null)
        {
            return new(Chance.FromCounts(hits, Permutations - hits), PValueMethod.Exact);
        }

        Chance p = Chance.FromCounts(hits + 1, Permutations - hits);
        double error = Math.Sqrt(p.Value * (1 - p.Value) / Permutations);
        return new(p, PValueMethod.MonteCarlo, new() { Resamples = Permutations, Seed = options.Seed, StandardError = error })
        {
            IsBound = hits == 0,
        };
    }

    // Each lists the rows of the smaller sample.
    private List<int[]> EverySample(CancellationToken token)
    {
        List<int[]> samples = [];
        int[] labels = [.. Enumerable.Range(0, rows).Select(row => row < Smaller ? 0 : 1)];
        do
        {
            token.ThrowIfCancellationRequested();
            samples.Add([.. Enumerable.Range(0, rows).Where(row => labels[row] == 0)]);
        }
        while (PermutationScheme.Advance(labels));
        return samples;
    }

    // Sets the masks of a block's samples, and returns how many there are.
    private int Draw(int block, int[] masks, CancellationToken token)
    {
        int count = Math.Min(Lanes, Permutations - (block * Lanes));
        int inSmaller = Smaller == sizeX ? -1 : 0;
        Array.Fill(masks, ~inSmaller);
        var random = new RandomStream(options.Seed, block);
        int[] shuffled = [.. rowOrder];
        for (int lane = 0; lane < count; lane++)
        {
            token.ThrowIfCancellationRequested();
            random.Shuffle<int>(shuffled, everySample is null ? Smaller : 0, token);
            foreach (int row in (everySample?[(block * Lanes) + lane] ?? shuffled).AsSpan(0, Smaller))
            {
                masks[(row * Lanes) + lane] = inSmaller;
            }
        }

        return count;
    }

    private void Count(int[] masks, int samples, CancellationToken token)
    {
        Span<double> z = stackalloc double[Lanes];
        Span<double> largest = stackalloc double[Lanes];
        largest.Fill(double.NegativeInfinity);
        foreach (int column in ascending)
        {
            token.ThrowIfCancellationRequested();
            columns[column].Standardise(masks, sizeX, z);
            double bound = Strength(observed[column]) - Rounding.Slack(observed[column], Rounding.Tolerance);
            int own = 0;
            int joint = 0;
            for (int lane = 0; lane < samples; lane++)
            {
                double strength = Strength(z[lane]);
                largest[lane] = double.MaxNative(largest[lane], strength);
                own += strength >= bound ? 1 : 0;
                joint += largest[lane] >= bound ? 1 : 0;
            }

            Interlocked.Add(ref ownHits[column], own);
            Interlocked.Add(ref jointHits[column], joint);
        }
    }
}
