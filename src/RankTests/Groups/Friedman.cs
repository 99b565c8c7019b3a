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
        ArgumentNullException.ThrowIfNull(blocks);
        (double[] ranks, int k, int given) = RankWithinBlocks(blocks, options.NaNPolicy, cancellationToken);
        int count = ranks.Length / k;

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

        double[][] varied = VariedBlocks(ranks, k, cancellationToken);
        var model = new PermutationNull([.. varied.SelectMany(block => block)], PermutationScheme.OfBlocks(varied.Length, k), CreateStatistic)
        {
            HasInformation = varied.Length > 1,
            LimitLaw = extremes => Tails.ChiSquared(extremes.High, k - 1),
        };
        return new(model.Test(Extremes.AtLeast(statistic), options, cancellationToken))
        {
            Statistic = statistic,
            DegreesOfFreedom = k - 1,
            KendallW = squares > 0 ? Math.Min(1, statistic / count / (k - 1)) : null,
            MeanRanks = [.. sums.Select(sum => (sum / count) + ((k + 1) / 2.0))],
            Size = count,
            Omitted = given - count,
        };
    }

    /// <summary>The same for a table with a row for each block.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, FriedmanOptions, CancellationToken)"/>
    public static FriedmanResult Test<T>(T[,] blocks, FriedmanOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        return Test(blocks.Cast<T>().Chunk(Math.Max(1, blocks.GetLength(1))), options, cancellationToken);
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

    // The centred mid-ranks of the complete blocks, one block after another.
    private static (double[] Ranks, int Width, int Given) RankWithinBlocks<T>(
        IEnumerable<IEnumerable<T>> blocks,
        NaNPolicy policy,
        CancellationToken token)
    {
        var ranks = new List<double>();
        int width = 0;
        int given = 0;
        foreach (IEnumerable<T> block in blocks)
        {
            ReadOnlySpan<double> codes = OrderCodes.Of(Sequences.AsSpan(block, token, nameof(blocks)), nameof(blocks), token);
            width = given == 0 ? codes.Length : width;
            if (codes.Length != width || width < 2)
            {
                throw new ArgumentException(
                    $"blocks[{given}] has {codes.Length} values, but all need the same number, at least 2.",
                    nameof(blocks));
            }

            if (codes.IndexOf(double.NaN) is int missing and >= 0 && policy != NaNPolicy.Omit)
            {
                throw MissingValues.Error($"blocks[{given}][{missing}]", nameof(blocks));
            }

            ranks.AddRange(
                codes.Contains(double.NaN) ? [] : Ranks.Of(codes, TieMethod.Average, token).Select(rank => rank - ((width + 1) / 2.0)));
            given++;
        }

        Arguments.CheckNotEmpty(given, nameof(blocks));
        return ranks.Count > 0 ? ([.. ranks], width, given) : throw MissingValues.NothingLeft(nameof(blocks), nameof(blocks));
    }
}
