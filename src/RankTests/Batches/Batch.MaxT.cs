namespace RankTests;

public static partial class Batch
{
    /// <summary>Rank-sum tests of many metrics of the same units, adjusted by Westfall and Young's step-down max-T.</summary>
    /// <remarks>
    /// Whole rows are permuted, so the adjustment allows for the metrics' correlations: a hundred copies of a metric cost no more than
    /// one. Like Holm's, it controls the chance of any false rejection. A two-sided test compares |z|. The work is the number of
    /// non-zero values times the permutations. See Westfall and Young, Resampling-Based Multiple Testing, 1993, algorithm 4.1.
    /// </remarks>
    /// <param name="x">The first sample, with a row per unit and a column per metric.</param>
    /// <param name="y">The second sample. If both have names, columns are matched by name.</param>
    /// <param name="options">The settings; null for two-sided tests with 9,999 permutations.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>An item for each column of <paramref name="x"/>. One whose data are refused is left out of the family.</returns>
    /// <exception cref="ArgumentException">
    /// The matrices have no columns or not the same ones, the columns of one differ in length, there are over ten million rows,
    /// or a setting is invalid.
    /// </exception>
    public static BatchResult<MaxTResult> MaxT(
        ColumnView x,
        ColumnView y,
        MaxTOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        const double ShareOfRanking = 0.05;
        options = Settings.Checked(options);
        var pairs = new ColumnPairs(x, y);
        int sizeX = pairs.X.CommonLength(nameof(x));
        int sizeY = pairs.Y.CommonLength(nameof(y));
        if ((long)sizeX + sizeY > StepDown.MostRows)
        {
            throw DataFault.Of("Max-T permutes at most ten million rows. Use Batch.RankSum and Holm's adjustment.", nameof(y));
        }

        var items = new BatchItem<MaxTResult>[pairs.Count];
        var scored = new ScoredColumn?[pairs.Count];
        Action<int> CreateWorker()
        {
            var ranked = new RankedColumn();
            Action<int> load = pairs.Loader(ranked.Source);
            return column =>
            {
                load(column);
                ranked.Rank(cancellationToken);
                if (pairs.Sizes(column, ranked.Source, options.NaNPolicy).Refusal is ArgumentException refusal)
                {
                    items[column] = BatchItems.Refused<MaxTResult>(refusal, pairs.Name(column));
                }
                else if (ranked.Ties.Groups == 1)
                {
                    items[column] = BatchItems.Of(Constant(ranked, options), pairs.Name(column));
                }
                else
                {
                    scored[column] = new(ranked);
                }
            };
        }

        var ranking = new Checkpoint(RisingProgress.Of(options.Progress, 0, ShareOfRanking), cancellationToken);
        Threads.Share(pairs.Count, pairs.Panel, options.MaxDegreeOfParallelism, CreateWorker, ranking);
        int[] tested = [.. Enumerable.Range(0, pairs.Count).Where(column => scored[column] is not null)];
        var permuting = new Checkpoint(RisingProgress.Of(options.Progress, ShareOfRanking, 1), cancellationToken);
        MaxTResult[] results = tested.Length == 0
            ? []
            : new StepDown([.. scored.OfType<ScoredColumn>()], sizeX, sizeY, options, cancellationToken).Run(permuting);
        foreach ((int column, MaxTResult result) in tested.Zip(results))
        {
            items[column] = BatchItems.Of(result, pairs.Name(column));
        }

        options.Progress?.Report(1);
        return new() { Items = items };
    }

    private static MaxTResult Constant(RankedColumn ranked, MaxTOptions options) => new(Significance.Certain)
    {
        AdjustedPValue = 1,
        Size = ranked.Ties.Size,
        Omitted = ranked.Source.Missing.Length,
        Alternative = options.Alternative,
    };
}
