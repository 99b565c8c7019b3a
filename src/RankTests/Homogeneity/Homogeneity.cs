using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Tests whether many small blocks all come from one distribution, against any kind of difference.</summary>
/// <remarks>
/// The statistics compare each block's distribution function with that of all values (Lehmann, 1951; McDonald, 1991; Ghoudi, 1992).
/// The p-value is from permuting the rows among the blocks, so it holds for blocks of any sizes, with ties too.
/// </remarks>
public static class Homogeneity
{
    /// <summary>Tests values that each carry the label of their block.</summary>
    /// <param name="values">The values of all blocks, of any ordered type.</param>
    /// <param name="labels">The block of each value. <see cref="Blocks"/> makes them from regressors.</param>
    /// <param name="options">The settings; null for the rank statistic, exact when that is cheap and otherwise simulated.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there is one block, every block has one value, a setting is invalid,
    /// or an exact p-value was asked for past 20 million arrangements.
    /// </exception>
    public static HomogeneityResult Test<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        HomogeneityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromBlocks(codes, labels, options.NaNPolicy, cancellationToken);
        return Run([sample.Values.ToArray()], new(sample.Groups, nameof(labels)), sample.Omitted, options, cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, HomogeneityOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static HomogeneityResult Test<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        HomogeneityOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(values, cancellationToken), Sequences.AsSpan(labels, cancellationToken), options, cancellationToken);

    /// <summary>Tests a list of blocks, such as <c>[a, b, c]</c>.</summary>
    /// <param name="groups">Two or more blocks of any ordered type.</param>
    /// <param name="options">The settings; null for the rank statistic, exact when that is cheap and otherwise simulated.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There is one block, a block is empty or has a missing value, every block has one value, a setting is invalid,
    /// or an exact p-value was asked for past 20 million arrangements.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static HomogeneityResult Test<T>(
        IEnumerable<IEnumerable<T>> groups,
        HomogeneityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        using var sample = GroupedSample.FromGroups(groups, options.NaNPolicy, cancellationToken);
        return Run([sample.Values.ToArray()], new(sample.Groups, nameof(groups)), sample.Omitted, options, cancellationToken);
    }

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
        return Run(responses.Rows(rows), blocks, given.Length - rows.Length, options, cancellationToken);
    }

    private static HomogeneityResult Run(
        double[][] responses,
        Partition blocks,
        int omitted,
        HomogeneityOptions options,
        CancellationToken token)
    {
        var statistic = BlockStatistic.Of(blocks, responses.Length, options, "responses");
        (double observed, _, Significance significance) = statistic.Test(responses, options, new(options.Progress, token));
        options.Progress?.Report(1);
        return new(significance) { Statistic = observed, Blocks = blocks.Sizes.Length, Size = blocks.Rows, Omitted = omitted };
    }
}
