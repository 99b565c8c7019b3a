namespace RankTests;

public static partial class Batch
{
    /// <summary>The rank-sum test of each column of one matrix against the same column of another.</summary>
    /// <remarks>Zeros are counted and not sorted, so on mostly-zero data the work follows the other values.</remarks>
    /// <param name="x">The first sample of each metric.</param>
    /// <param name="y">The second sample of each. If both have names, columns are matched by name.</param>
    /// <param name="options">The settings; null for two-sided tests on the calling thread.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>An item for each column of <paramref name="x"/>. One whose data are refused does not stop the rest.</returns>
    /// <exception cref="ArgumentException">The matrices do not have the same columns, or a setting is invalid.</exception>
    public static BatchResult<WilcoxonRankSumResult> RankSum(
        ColumnView x,
        ColumnView y,
        BatchRankSumOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        var pairs = new ColumnPairs(x, y);
        var items = new BatchItem<WilcoxonRankSumResult>[pairs.Count];
        Action<int> CreateWorker()
        {
            var tester = new ColumnTester(options, cancellationToken);
            var ranked = new RankedColumn();
            Action<int> load = pairs.Loader(ranked.Source);
            return column =>
            {
                load(column);
                (int m, int n, ArgumentException? refusal) = pairs.Sizes(column, ranked.Source, options.NaNPolicy);
                if (refusal is not null)
                {
                    items[column] = BatchItems.Refused<WilcoxonRankSumResult>(refusal, pairs.Name(column));
                    return;
                }

                long doubledSum = ranked.SumFirst(pairs.Lengths(column).X, cancellationToken);
                tester.Load(ranked.Ties);
                items[column] = tester.Test(ranked.Ties, new(m, n, doubledSum, ranked.Source.Missing.Length), pairs.Name(column));
            };
        }

        Threads.Share(pairs.Count, pairs.Panel, options.MaxDegreeOfParallelism, CreateWorker, new(options.Progress, cancellationToken));
        return new() { Items = items };
    }

    /// <summary>The rank-sum test of each group of rows against all the other rows, in each column.</summary>
    /// <remarks>Each column is ranked once. A sparse matrix stays sparse, and the work follows its non-zero values.</remarks>
    /// <param name="columns">The metrics, with a row per observation.</param>
    /// <param name="labels">The group of each row.</param>
    /// <param name="options">The settings; null for two-sided tests on the calling thread.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>For each group, an item for each column. One whose data are refused does not stop the rest.</returns>
    /// <exception cref="ArgumentException">
    /// The labels do not match the rows, one is missing, there are fewer than two groups, or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static BatchGroupsResult<TLabel> EachAgainstRest<TLabel>(
        ColumnView columns,
        ReadOnlySpan<TLabel> labels,
        BatchRankSumOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (LabelledRows rows, TLabel[] keys) = LabelledRows.Of(columns, labels, options.NaNPolicy, cancellationToken);
        return TestGroups(columns, rows, keys, control: -1, options, cancellationToken);
    }

    /// <summary>The rank-sum test of each other group of rows against a control group, in each column.</summary>
    /// <remarks>Each column is ranked once, and the verdict on a group does not depend on the other groups.</remarks>
    /// <param name="columns">The metrics, with a row per observation.</param>
    /// <param name="labels">The group of each row.</param>
    /// <param name="control">The control group's label.</param>
    /// <param name="options">The settings; null for two-sided tests on the calling thread.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>For each other group, an item for each column. One whose data are refused does not stop the rest.</returns>
    /// <exception cref="ArgumentException">
    /// The labels do not match the rows, one is missing, there are fewer than two groups, none is the control, or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static BatchGroupsResult<TLabel> EachAgainstControl<TLabel>(
        ColumnView columns,
        ReadOnlySpan<TLabel> labels,
        TLabel control,
        BatchRankSumOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (LabelledRows rows, TLabel[] keys) = LabelledRows.Of(columns, labels, options.NaNPolicy, cancellationToken);
        return Array.IndexOf(keys, control) is >= 0 and int index
            ? TestGroups(columns, rows, keys, index, options, cancellationToken)
            : throw DataFault.Of($"No row has the control's label, {Text.Label(control) ?? "null"}.", nameof(control));
    }

    private static BatchGroupsResult<TLabel> TestGroups<TLabel>(
        ColumnView columns, LabelledRows rows, TLabel[] keys, int control, BatchRankSumOptions options, CancellationToken token)
    {
        ColumnStore store = columns.Store;
        BatchItem<WilcoxonRankSumResult>[][] items = Array.ConvertAll(keys, _ => new BatchItem<WilcoxonRankSumResult>[store.Count]);
        string?[] labels = Array.ConvertAll(keys, Text.Label);
        Action<int> CreateWorker()
        {
            var tester = new GroupTester(columns, rows, labels, options, token);
            return control < 0 ? column => tester.AgainstRest(column, items) : column => tester.AgainstControl(column, control, items);
        }

        Threads.Share(store.Count, store.Panel, options.MaxDegreeOfParallelism, CreateWorker, new(options.Progress, token));
        IEnumerable<int> tested = Enumerable.Range(0, keys.Length).Where(group => group != control);
        return new() { Groups = [.. tested.Select(g => new BatchGroup<TLabel> { Label = keys[g], Metrics = new() { Items = items[g] } })] };
    }
}
