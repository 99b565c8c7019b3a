using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Hart's rank order-selection test of whether a response depends on its position, or on a regressor, in any smooth way.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that the responses are independent and share one distribution. Serial correlation breaks it too,
/// so on a time series a small p-value need not mean a change of level. Only the order of x is used, not its spacing.
/// </para>
/// <para>
/// Example: the DNA copy numbers along chromosome 4 of cell line GM03563 give Rₙ = 5.26 and an asymptotic p = 0.025
/// (Hart, "Smoothing-inspired lack-of-fit tests based on ranks", Table 2).
/// </para>
/// </remarks>
public static class OrderSelection
{
    /// <summary>Tests a series in the order given.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="options">The settings; null for a test that is exact for small samples and uses the limit law for others.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the selected order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The series is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static OrderSelectionResult Test(
        ReadOnlySpan<double> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= OrderSelectionOptions.Default;
        options.Check(nameof(options));
        ReadOnlySpan<double> kept = MissingValues.Apply(options.NaNPolicy, y, nameof(y));
        return Run(kept, new TiePattern(kept.Length, []), y.Length, options, cancellationToken);
    }

    /// <summary>Tests a series of any ordered type, compared in that type.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, OrderSelectionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(1)]
    public static OrderSelectionResult Test<T>(
        ReadOnlySpan<T> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(OrderCodes.Of(y, nameof(y), cancellationToken), options, cancellationToken);

    /// <summary>Tests a series held in a list or sequence.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, OrderSelectionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static OrderSelectionResult Test<T>(
        IEnumerable<T> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>
    /// Tests responses in the order of a regressor. Rows with equal x share their mean rank, so their order does not matter.
    /// </summary>
    /// <param name="x">The regressor, in any order.</param>
    /// <param name="y">The response at each x.</param>
    /// <param name="options">
    /// The settings; null for a test that is exact for small samples, and otherwise simulates when x is coarse and uses the limit law
    /// when not.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the selected order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty, differ in length or have a missing value, a setting is invalid, or an exact p-value was asked for past
    /// its limit.
    /// </exception>
    public static OrderSelectionResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= OrderSelectionOptions.Default;
        options.Check(nameof(options));
        SamplePair rows = MissingValues.Apply(options.NaNPolicy, x, y);
        using var design = RankedSample.ByPosition(rows.X, cancellationToken);
        using var ordered = new Scratch<double>(rows.Y.Length);
        design.Arrange(rows.Y, ordered.Span);
        return Run(ordered.Span, design.Ties, y.Length, options, cancellationToken);
    }

    /// <summary>Tests a regressor and responses of any ordered types, such as dates and decimals.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, OrderSelectionOptions, CancellationToken)"/>
    public static OrderSelectionResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(OrderCodes.Of(x, nameof(x), cancellationToken), OrderCodes.Of(y, nameof(y), cancellationToken), options, cancellationToken);

    /// <summary>Tests a regressor and responses held in lists or sequences.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, OrderSelectionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static OrderSelectionResult Test<TX, TY>(
        IEnumerable<TX> x,
        IEnumerable<TY> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    private static OrderSelectionResult Run(
        ReadOnlySpan<double> y,
        TiePattern design,
        int given,
        OrderSelectionOptions options,
        CancellationToken token)
    {
        int n = y.Length;
        using var ranked = RankedSample.ByPosition(y, token);
        using var scratch = new Scratch<double>(n);
        Span<double> ranks = scratch.Span;
        ranked.WriteRanks(ranks, TieMethod.Average, token);
        foreach (ref double rank in ranks)
        {
            rank -= (n + 1.0) / 2;
        }

        using var transform = new CosineTransform(n);
        design.AverageWithin(ranks);
        transform.Compute(ranks, ranks, token);
        (double statistic, int order) = new OrderSelectionStatistic().Of(ranks[1..]);
        statistic *= Math.Pow(SeriesStatistic.RankScale(ranked.Ties), 2);

        // The null distributions are those of U = R/n; the other divisor only rescales the statistic.
        double scale = options.RankDivisor == RankDivisor.N ? 1 : Math.Pow(n / (n + 1.0), 2);
        var model = new OrderSelectionNull(ranked.Ties, design, scale);
        return new(Significance.Of(model, Extremes.AtLeast(statistic), options, token))
        {
            Statistic = scale * statistic,
            Order = order,
            Size = n,
            Omitted = given - n,
        };
    }
}
