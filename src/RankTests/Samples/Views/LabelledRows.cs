namespace RankTests;

/// <summary>The group of each row of a matrix, numbered in order of first appearance.</summary>
internal sealed class LabelledRows
{
    private LabelledRows(int[] groups, int count)
    {
        Groups = groups;
        Sizes = new int[count];
        foreach (int group in groups.Where(group => group >= 0))
        {
            Sizes[group]++;
        }

        Unlabelled = groups.Contains(-1) ? new(Array.ConvertAll(groups, group => group < 0)) : null;
    }

    /// <summary>−1 for a row without a label.</summary>
    public int[] Groups { get; }

    public int[] Sizes { get; }

    /// <summary>Null if every row has a label.</summary>
    public RowSet? Unlabelled { get; }

    public static (LabelledRows Rows, TLabel[] Labels) Of<TLabel>(
        ColumnView columns, ReadOnlySpan<TLabel> labels, NaNPolicy policy, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(columns);
        if (columns.Store.Count > 0 && columns.CommonLength(nameof(columns)) is int length && length != labels.Length)
        {
            throw DataFault.Of(
                $"The {columns.Store.Count} columns have {length} rows, but there are {labels.Length} labels. Each row needs one.",
                nameof(labels));
        }

        MissingValues.Check(policy, labels, nameof(labels));
        (int[] groups, List<TLabel> keys) = Numbering.Of(labels, token);
        Arguments.CheckGroupCount(keys.Count, nameof(labels));
        return (new(groups, keys.Count), [.. keys]);
    }
}
