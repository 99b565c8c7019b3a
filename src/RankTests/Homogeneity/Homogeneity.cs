namespace RankTests;

/// <summary>Tests whether many small blocks all come from one distribution, against any kind of difference.</summary>
/// <remarks>
/// The statistics compare each block's distribution function with that of all values (Lehmann, 1951; McDonald, 1991; Ghoudi, 1992).
/// The p-value is from permuting the rows among the blocks, so it holds for blocks of any sizes, with ties too.
/// </remarks>
public static partial class Homogeneity
{
    /// <summary>Tests the joint distribution of several responses.</summary>
    /// <param name="responses">A column for each response, such as <c>[height, weight]</c>.</param>
    /// <param name="labels">The block of each row.</param>
    /// <param name="options">The settings; null for the Cramér-von Mises statistic, exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there is one block, every block has one row, a setting is invalid,
    /// 2ᵈN² passes 2³⁰ for d responses, or an exact p-value was asked for past 20 million arrangements.
    /// </exception>
    public static HomogeneityResult TestJoint<TLabel>(
        Columns responses,
        IEnumerable<TLabel> labels,
        HomogeneityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<TLabel> given = Sequences.AsSpan(labels, cancellationToken);
        int[] rows = CompleteRows.OfTables(options.NaNPolicy, finite: false, (responses, nameof(responses)));
        (rows, Partition blocks) = Partition.OfLabels(given, rows, responses.Values[0].Length, options.NaNPolicy, cancellationToken);
        return Run(responses.Rows(rows), blocks, given.Length - rows.Length, options, cancellationToken) with { Labels = blocks.Labels };
    }

    /// <summary>Tests blocks of any ordered type. <see cref="Blocks"/> makes their labels from regressors.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for the rank statistic, exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, all have one value, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.OrderInSmallGroups)]
    private static HomogeneityResult TestBlocks(GroupedSample groups, HomogeneityOptions options, CancellationToken token)
    {
        var blocks = new Partition(groups.Groups, groups.LabelsParameter);
        return Run([groups.Values.ToArray()], blocks, groups.Omitted, options, token) with { Labels = groups.Labels };
    }

    private static HomogeneityResult Run(
        double[][] responses,
        Partition blocks,
        int omitted,
        HomogeneityOptions options,
        CancellationToken token)
    {
        var statistic = BlockStatistic.Of(blocks, responses.Length, options, "responses");
        token.ThrowIfCancellationRequested();
        BlockNull? law = Array.Exists(responses, column => column.ContainsAnyExcept(column[0]))
            ? new(statistic, responses, options, new(options.Progress, token))
            : null;
        double observed = law?.Observed ?? statistic.Of(responses, token);
        Significance significance = law?.Test(observed) ?? Significance.Uninformed(options);
        options.Progress?.Report(1);
        return new(significance) { Statistic = observed, Blocks = blocks.Sizes.Length, Size = blocks.Rows, Omitted = omitted };
    }
}
