namespace RankTests;

/// <summary>The Cramér-von Mises test of two independent samples (Anderson, 1962).</summary>
/// <remarks>
/// The null hypothesis is that both come from one distribution. Where <see cref="KolmogorovSmirnov"/> takes the largest gap between the
/// distribution functions, this adds up the squared gaps at all the values, and so finds a broad difference sooner. A tie
/// takes half of its gap from just below it, so reversing the scale changes nothing.
/// </remarks>
public static partial class CramerVonMises
{
    private static readonly WeightedSquares Limit = WeightedSquares.OfSeries(j => Math.Pow(Math.PI * j, -2), 1.0 / 6, 1.0 / 90, 1);

    /// <summary>Tests whether the distributions of <paramref name="x"/> and <paramref name="y"/> differ anywhere.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static CramerVonMisesResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        CramerVonMisesOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckNotRows<T>(nameof(x));
        SamplePair kept = MissingValues.ApplyToEach(options.NaNPolicy, OrderCodes.Of(x, y, cancellationToken));
        using var ranked = RankedSample.BySample(kept.X, kept.Y, cancellationToken);
        var dealt = DealtValues.Of(ranked, [kept.X.Length, kept.Y.Length], SquaredGaps.OfCramerVonMises, cancellationToken);
        return Run(dealt, (long)x.Length + y.Length - dealt.Gaps.Total, options, cancellationToken);
    }

    /// <summary>The same for two frequency tables.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, CramerVonMisesOptions, CancellationToken)"/>
    public static CramerVonMisesResult Test(
        FrequencyTable x,
        FrequencyTable y,
        CramerVonMisesOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        List<(int Group, long Count)> rows = [];
        var pooled = new PooledTable([x, y], rows, nameof(y), cancellationToken);
        var dealt = DealtValues.Of(pooled, rows, SquaredGaps.OfCramerVonMises, cancellationToken);
        return Run(dealt, x.Missing + y.Missing, options, cancellationToken);
    }

    private static CramerVonMisesResult Run(DealtValues dealt, long omitted, CramerVonMisesOptions options, CancellationToken token)
    {
        // Anderson gives T the limit law's mean and variance first. These are its own without ties.
        double total = dealt.Gaps.Total;
        double m = dealt.Gaps.Sizes[0];
        double n = dealt.Gaps.Sizes[1];
        double mean = (1 + (1 / total)) / 6;
        double variance = (total + 1) * ((4 * m * n * total) - (3 * ((m * m) + (n * n))) - (2 * m * n)) / (180 * total * total * m * n);
        Chance LimitLaw() => Limit.AtLeast((1.0 / 6) + ((dealt.Statistic - mean) / Math.Sqrt(45 * variance)));
        return new(dealt.Test(LimitLaw, options, token))
        {
            Statistic = dealt.Statistic,
            SizeX = dealt.Gaps.Sizes[0],
            SizeY = dealt.Gaps.Sizes[1],
            Size = dealt.Gaps.Total,
            Omitted = omitted,
        };
    }
}
