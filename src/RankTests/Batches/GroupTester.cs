using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Tests each group of rows in one column after another, which it ranks once. It serves one thread.</summary>
internal sealed class GroupTester(
    ColumnView columns, LabelledRows rows, string?[] labels, BatchRankSumOptions options, CancellationToken token)
{
    private readonly ColumnStore.Reader read = columns.Store.Open();
    private readonly ColumnTester tester = new(options, token);
    private readonly RankedColumn ranked = new();
    private readonly GroupTies groupTies = new(rows);

    // For each group in this column: its size, and its first row that holds NaN.
    private readonly int[] sizes = new int[labels.Length];
    private readonly int[] firstMissing = new int[labels.Length];
    private readonly long[] sums = new long[labels.Length];

    /// <summary>Fills one column's place in each group's items.</summary>
    public void AgainstRest(int column, BatchItem<WilcoxonRankSumResult>[][] items)
    {
        Rank(column);
        SumScores();
        TiePattern ties = ranked.Ties;
        tester.Load(ties);
        string? name = columns.Names?[column];
        int missing = firstMissing.Min();
        for (int group = 0; group < sizes.Length; group++)
        {
            long m = sizes[group];
            var totals = new RankSumTotals(m, ties.Size - m, sums[group] + (m * ranked.DoubledRankOfZero), rows.Groups.Length - ties.Size);
            items[group][column] = Refusal(column, missing, totals, group, other: -1) is ArgumentException refusal
                ? BatchItems.Refused<WilcoxonRankSumResult>(refusal, name)
                : tester.Test(ties, totals, name);
        }
    }

    /// <summary>The same for each group but the control. Each pair is ranked as if no other group were there.</summary>
    public void AgainstControl(int column, int control, BatchItem<WilcoxonRankSumResult>[][] items)
    {
        Rank(column);
        groupTies.Load(ranked, sizes);
        string? name = columns.Names?[column];
        for (int group = 0; group < sizes.Length; group++)
        {
            if (group != control)
            {
                TiePattern ties = groupTies.Pool(group, control, out long doubledSum);
                tester.Load(ties);
                long omitted = rows.Sizes[group] + rows.Sizes[control] - ties.Size;
                var totals = new RankSumTotals(sizes[group], sizes[control], doubledSum, omitted);
                int missing = Math.Min(firstMissing[group], firstMissing[control]);
                items[group][column] = Refusal(column, missing, totals, group, control) is ArgumentException refusal
                    ? BatchItems.Refused<WilcoxonRankSumResult>(refusal, name)
                    : tester.Test(ties, totals, name);
            }
        }
    }

    private void Rank(int column)
    {
        ranked.Source.Load(read(column), rows.Unlabelled);
        ranked.Rank(token);
        rows.Sizes.CopyTo(sizes, 0);
        Array.Fill(firstMissing, int.MaxValue);
        foreach (int row in ranked.Source.Missing)
        {
            int group = rows.Groups[row];
            sizes[group]--;
            firstMissing[group] = Math.Min(firstMissing[group], row);
        }
    }

    [MethodImpl(Kernels.Alone)]
    private void SumScores()
    {
        Array.Clear(sums);
        ReadOnlySpan<int> scores = ranked.Scores;
        ReadOnlySpan<SortEntry> entries = ranked.Entries;
        int[] groups = rows.Groups;
        for (int i = 0; i < entries.Length; i++)
        {
            sums[groups[entries[i].Tag]] += scores[i];
        }
    }

    private ArgumentException? Refusal(int column, int missing, RankSumTotals totals, int group, int other)
    {
        const string Parameter = nameof(columns);
        return missing < int.MaxValue && options.NaNPolicy != NaNPolicy.Omit
            ? MissingValues.Error($"{columns.Place(Parameter, column)}[{missing}]", Parameter)
            : totals.M == 0 ? MissingValues.NothingLeft($"group {labels[group]}", Parameter)
            : totals.N == 0 ? MissingValues.NothingLeft(other < 0 ? "the other groups" : $"group {labels[other]}", Parameter)
            : null;
    }
}
