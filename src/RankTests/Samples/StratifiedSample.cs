namespace RankTests;

/// <summary>Values that each have a group and a stratum, sorted within their strata.</summary>
internal sealed class StratifiedSample
{
    // So many groups have a covariance matrix of 32 MB.
    private const int MostGroups = 2000;

    // A row whose stratum is −1 is left out. Without strata, all rows are in one.
    private StratifiedSample(ReadOnlySpan<double> codes, int[] groupOf, int[]? stratumOf, int strata, CancellationToken token)
    {
        int[]? kept = stratumOf is null || !stratumOf.Contains(-1) ? null
            : [.. Enumerable.Range(0, stratumOf.Length).Where(row => stratumOf[row] >= 0)];
        using var ranked = RankedSample.ByPosition(kept is null ? codes : Indexing.Gather(codes, kept), token);
        ReadOnlySpan<SortEntry> sorted = ranked.Entries;
        Starts = new int[strata + 1];
        foreach (int stratum in stratumOf ?? [])
        {
            Starts[stratum + 1] += stratum >= 0 ? 1 : 0;
        }

        for (int stratum = 1; stratum < strata; stratum++)
        {
            Starts[stratum + 1] += Starts[stratum];
        }

        // The rows are dealt to their strata in ascending order.
        Starts[^1] = sorted.Length;
        int[] places = [.. Starts];
        Entries = GC.AllocateUninitializedArray<Entry>(sorted.Length);
        for (int level = 0, rank = 0; rank < sorted.Length; level++)
        {
            for (int end = rank + ranked.Ties[level]; rank < end; rank++)
            {
                token.ThrowIfCancellationRequested();
                int row = kept is null ? sorted[rank].Tag : kept[sorted[rank].Tag];
                Entries[places[strata > 1 ? stratumOf![row] : 0]++] = new(row, groupOf[row], level);
            }
        }

        Omitted = codes.Length - sorted.Length;
    }

    /// <summary>The rows that were kept, stratum after stratum, and in ascending order within each.</summary>
    public Entry[] Entries { get; }

    /// <summary>Where each stratum starts, and where the last ends. A stratum may be empty.</summary>
    public int[] Starts { get; }

    public int Groups { get; private init; }

    /// <summary>The groups' labels as text; none if the caller gave none.</summary>
    public IReadOnlyList<string?> Labels { get; private init; } = [];

    public int Omitted { get; }

    /// <summary>Values with the label of their group, in one stratum.</summary>
    public static StratifiedSample Of<T, TLabel>(
        ReadOnlySpan<T> values, string parameter, ReadOnlySpan<TLabel> labels, NaNPolicy policy, CancellationToken token) =>
        Labelled<T, TLabel, int>(values, parameter, labels, strata: [], policy, token);

    /// <summary>The same in strata.</summary>
    public static StratifiedSample Of<T, TLabel, TStratum>(
        ReadOnlySpan<T> values,
        string parameter,
        ReadOnlySpan<TLabel> labels,
        ReadOnlySpan<TStratum> strata,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(values.Length, parameter, strata.Length, nameof(strata));
        return Labelled(values, parameter, labels, strata, policy, token);
    }

    /// <summary>Two samples, which are the groups 0 and 1.</summary>
    public static StratifiedSample OfTwo<T, TStratum>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TStratum> strataX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TStratum> strataY,
        NaNPolicy policy,
        CancellationToken token)
    {
        SamplePair codes = OrderCodes.Of(x, y, token);
        bool[] skipped =
        [
            .. Incomplete(codes.X, nameof(x), strataX, nameof(strataX), policy),
            .. Incomplete(codes.Y, nameof(y), strataY, nameof(strataY), policy),
        ];
        (int[] stratumOf, List<TStratum> names) = Numbering.Of<TStratum>([.. strataX, .. strataY], token, skipped);
        int[] groupOf = [.. Enumerable.Repeat(0, x.Length), .. Enumerable.Repeat(1, y.Length)];
        return new([.. codes.X, .. codes.Y], groupOf, stratumOf, names.Count, token) { Groups = 2 };
    }

    /// <summary>Values with a coefficient each. A group is those with one coefficient, and the groups ascend.</summary>
    public static (StratifiedSample Sample, double[] Coefficients) OfCoefficients<T, TStratum>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<double> coefficients,
        ReadOnlySpan<TStratum> strata,
        NaNPolicy policy,
        CancellationToken token)
    {
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), token);
        bool[] skipped = Incomplete(codes, nameof(values), strata, nameof(strata), policy);
        Skip(skipped, nameof(values), coefficients, nameof(coefficients), policy);
        double[] distinct = FrequencyTable.Tally(coefficients, token).Distinct;
        int[] groupOf = Array.ConvertAll(coefficients.ToArray(), coefficient => Array.BinarySearch(distinct, coefficient));
        (int[] stratumOf, List<TStratum> names) = Numbering.Of(strata, token, skipped);
        return (new(codes, groupOf, stratumOf, names.Count, token) { Groups = distinct.Length }, distinct);
    }

    /// <summary>Blocks that may lack some treatments.</summary>
    public static StratifiedSample Of<T, TTreatment>(BlockCells<T, TTreatment> cells, CancellationToken token)
    {
        int[] blockOf = [.. cells.Codes.Select(_ => -1)];
        for (int block = 0; block < cells.Rows.Keys; block++)
        {
            foreach (int row in cells.Rows[block])
            {
                blockOf[row] = block;
            }
        }

        return cells.Rows.All.IsEmpty
            ? throw MissingValues.NothingLeft(cells.Parameter, cells.Parameter)
            : new(cells.Codes, cells.TreatmentOf, blockOf, cells.Rows.Keys, token)
            {
                Groups = Checked(cells.Keys.Length, cells.IsLabelled ? "treatments" : "blocks"),
                Labels = cells.IsLabelled ? [.. cells.Keys.Select(Text.Label)] : [],
            };
    }

    private static StratifiedSample Labelled<T, TLabel, TStratum>(
        ReadOnlySpan<T> values,
        string parameter,
        ReadOnlySpan<TLabel> labels,
        ReadOnlySpan<TStratum> strata,
        NaNPolicy policy,
        CancellationToken token)
    {
        ReadOnlySpan<double> codes = OrderCodes.Of(values, parameter, token);
        bool[] skipped = Incomplete(codes, parameter, labels, nameof(labels), policy);
        if (!strata.IsEmpty)
        {
            Skip(skipped, parameter, strata, nameof(strata), policy);
        }

        (int[] groupOf, List<TLabel> keys) = Numbering.Of(labels, token, skipped);
        (int[] stratumOf, List<TStratum> names) = Numbering.Of(strata, token, skipped);
        int groups = Checked(keys.Count, nameof(labels));
        int[]? given = !strata.IsEmpty ? stratumOf : skipped.Contains(true) ? Array.ConvertAll(skipped, skip => skip ? -1 : 0) : null;
        return new(codes, groupOf, given, Math.Max(1, names.Count), token) { Groups = groups, Labels = [.. keys.Select(Text.Label)] };
    }

    private static int Checked(int groups, string parameter)
    {
        Arguments.CheckGroupCount(groups, parameter);
        return groups <= MostGroups
            ? groups
            : throw DataFault.Of($"{parameter} has {groups} groups, but this test compares at most 2,000.", parameter);
    }

    // Which rows lack their value or their label, once the policy has allowed that.
    private static bool[] Incomplete<TLabel>(
        ReadOnlySpan<double> codes, string parameter, ReadOnlySpan<TLabel> labels, string labelsParameter, NaNPolicy policy)
    {
        Arguments.CheckSameLength(codes.Length, parameter, labels.Length, labelsParameter);
        Arguments.CheckNotEmpty(codes.Length, parameter);
        var skipped = new bool[codes.Length];
        Skip(skipped, parameter, codes, parameter, policy);
        Skip(skipped, parameter, labels, labelsParameter, policy);
        return skipped;
    }

    private static void Skip<T>(bool[] skipped, string first, ReadOnlySpan<T> column, string parameter, NaNPolicy policy)
    {
        Arguments.CheckSameLength(skipped.Length, first, column.Length, parameter);
        if (!MissingValues.Check(policy, column, parameter))
        {
            return;
        }

        for (int row = 0; row < column.Length; row++)
        {
            skipped[row] |= MissingValues.IsMissing(column[row]);
        }

        if (!skipped.Contains(false))
        {
            throw MissingValues.NothingLeft(first, first);
        }
    }

    /// <summary>A row's position among those given, its group, and a number that is the same for equal values.</summary>
    internal readonly record struct Entry(int Row, int Group, int Level);
}
