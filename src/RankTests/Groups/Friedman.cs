using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Friedman test of treatments that were each applied once in every block.</summary>
/// <remarks>
/// Values are ranked within their block. The null hypothesis is that every order of the treatments in a block is equally likely.
/// </remarks>
public static class Friedman
{
    /// <summary>Tests whether some treatments tend to give larger values than others.</summary>
    /// <param name="blocks">A row for each block, with a value of any ordered type for each of two or more treatments.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value, Kendall's W and mean ranks. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, they differ in length, a value is missing, a setting is invalid, or an exact p-value was asked for past
    /// its limit.
    /// </exception>
    public static FriedmanResult Test<T>(
        IEnumerable<IEnumerable<T>> blocks,
        FriedmanOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return Run(BlockedSample.OfRows(blocks, options.NaNPolicy, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for the result of <c>GroupBy(block, value)</c>, whose rows must list the treatments in one order.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, FriedmanOptions, CancellationToken)"/>
    [OverloadResolutionPriority(1)]
    public static FriedmanResult Test<TBlock, T>(
        IEnumerable<IGrouping<TBlock, T>> blocks,
        FriedmanOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        GroupReader.RefuseWholeRows(typeof(T), nameof(blocks));
        return Test<T>(blocks, options, cancellationToken);
    }

    /// <summary>The same for a table with a row for each block.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, FriedmanOptions, CancellationToken)"/>
    public static FriedmanResult Test<T>(T[,] blocks, FriedmanOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        return Test(blocks.Cast<T>().Chunk(Math.Max(1, blocks.GetLength(1))), options, cancellationToken);
    }

    /// <summary>Tests values that each carry the labels of their treatment and their block.</summary>
    /// <param name="values">The values, of any ordered type and in any order.</param>
    /// <param name="treatments">The treatment of each value: anything with equality.</param>
    /// <param name="blocks">The block of each value, such as a subject or a day.</param>
    /// <param name="options">The settings. Under <see cref="NaNPolicy.Omit"/> a block that lacks a treatment is left out.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value, Kendall's W, and the treatments' labels and mean ranks. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, a block lacks a treatment or has one twice, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    public static FriedmanResult Test<T, TTreatment, TBlock>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TTreatment> treatments,
        ReadOnlySpan<TBlock> blocks,
        FriedmanOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return Run(BlockedSample.OfLabels(values, treatments, blocks, options.NaNPolicy, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T, TTreatment, TBlock}(ReadOnlySpan{T}, ReadOnlySpan{TTreatment}, ReadOnlySpan{TBlock},
    ///     FriedmanOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static FriedmanResult Test<T, TTreatment, TBlock>(
        IEnumerable<T> values,
        IEnumerable<TTreatment> treatments,
        IEnumerable<TBlock> blocks,
        FriedmanOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(
            Sequences.AsSpan(values, cancellationToken),
            Sequences.AsSpan(treatments, cancellationToken),
            Sequences.AsSpan(blocks, cancellationToken),
            options,
            cancellationToken);

    private static FriedmanResult Run(BlockedSample sample, FriedmanOptions options, CancellationToken token)
    {
        int k = sample.Treatments;
        int count = sample.Blocks;
        double[] ranks = [.. sample.Values.Chunk(k)
            .SelectMany(block => Ranks.Of(block, TieMethod.Average, token))
            .Select(rank => rank - ((k + 1) / 2.0))];

        // Q = (k − 1) Σⱼ (Rⱼ − E Rⱼ)² / Σ (R − R̄)², which allows for ties.
        double squares = Vectors.Dot(ranks, ranks);
        double scale = squares > 0 ? (k - 1) / squares : 0;
        double Q(ReadOnlySpan<double> arrangement, double[] totals)
        {
            Array.Clear(totals);
            for (int start = 0; start < arrangement.Length; start += k)
            {
                SmallVector.Add(totals, 1, arrangement.Slice(start, k));
            }

            return scale * SmallVector.Dot(totals, totals);
        }

        var sums = new double[k];
        double statistic = Q(ranks, sums);
        ArrangementStatistic CreateStatistic()
        {
            var totals = new double[k];
            return arrangement => Q(arrangement, totals);
        }

        double[][] varied = VariedBlocks(ranks, k, token);
        PermutationScheme scheme = PermutationScheme.OfBlocks(varied.Length, k);
        var model = new PermutationNull([.. varied.SelectMany(block => block)], scheme, CreateStatistic)
        {
            HasInformation = varied.Length > 1,
            LimitLaw = extremes => Tails.ChiSquared(extremes.High, k - 1),
            CreateLaw = () => BlocksLaw.Of(varied, token),
        };
        return new(model.Test(Extremes.AtLeast(statistic), options, token))
        {
            Statistic = statistic,
            DegreesOfFreedom = k - 1,
            KendallW = squares > 0 ? Math.Min(1, statistic / count / (k - 1)) : null,
            MeanRanks = [.. sums.Select(sum => (sum / count) + ((k + 1) / 2.0))],
            Labels = sample.Labels,
            Size = count,
            Omitted = sample.Omitted,
        };
    }

    // Constant blocks add nothing. The others are sorted, so that the null owes nothing to the order of blocks or treatments.
    private static double[][] VariedBlocks(double[] ranks, int width, CancellationToken token)
    {
        var varied = new List<double[]>();
        foreach (double[] block in ranks.Chunk(width).Where(block => block.AsSpan().ContainsAnyExcept(0)))
        {
            token.ThrowIfCancellationRequested();
            Array.Sort(block);
            varied.Add(block);
        }

        int[] order = RowOrder.Of([.. Enumerable.Range(0, width).Select(j => varied.Select(block => block[j]).ToArray())], token);
        return Array.ConvertAll(order, b => varied[b]);
    }
}
