using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Finds where the level of a series changed, with a p-value that allows for the search and for ties.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that the values are independent and share one distribution. Set SerialCorrelation in the options if each
/// resembles the last. A steady trend is reported as a change too.
/// </para>
/// <para>Example: the Nile's flow at Aswan from 1871 to 1970 fell after 1898 (Cobb, 1978). Pettitt's K is 1617.</para>
/// </remarks>
public static partial class ChangePoint
{
    /// <summary>Tests for one change, and says where it is and how large.</summary>
    /// <param name="y">The values in the order of time, of any ordered type.</param>
    /// <param name="options">The settings; null for Pettitt's two-sided test.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The p-value, the place with its interval, and the levels on either side.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, differ in length or have a missing value, a setting is invalid, or the method is past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static ChangePointResult<int> Test<T>(
        ReadOnlySpan<T> y,
        ChangePointOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Timeline series = Timeline.Of(y, options.NaNPolicy, cancellationToken);
        return TestOne<int, T>(series, new(series, [], y, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for a series held in a list or sequence.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ChangePointOptions, CancellationToken)"/>
    public static ChangePointResult<int> Test<T>(
        IEnumerable<T> y,
        ChangePointOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>The same for values with their times. It cuts only between different times.</summary>
    /// <param name="x">The time of each value, of any ordered type and in any order.</param>
    /// <param name="y">The values, of any ordered type.</param>
    /// <param name="options">The settings; null for Pettitt's two-sided test.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ChangePointOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static ChangePointResult<TX> Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        ChangePointOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Timeline series = ByTime(x, y, options.NaNPolicy, cancellationToken);
        return TestOne<TX, TY>(series, new(series, x, y, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for times and values held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{TX, TY}(ReadOnlySpan{TX}, ReadOnlySpan{TY}, ChangePointOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static ChangePointResult<TX> Test<TX, TY>(
        IEnumerable<TX> x,
        IEnumerable<TY> y,
        ChangePointOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    // A place goes out in the result, where no number is infinite.
    private static Timeline ByTime<TX, TY>(ReadOnlySpan<TX> x, ReadOnlySpan<TY> y, NaNPolicy policy, CancellationToken token)
    {
        ReadOnlySpan<double> times = OrderCodes.Of(x, nameof(x), token);
        Arguments.CheckNotInfinite(times, nameof(x));
        return Timeline.Of(times, y, policy, token);
    }

    private static ChangePointResult<TPlace> TestOne<TPlace, T>(
        Timeline series,
        ChangeReport<TPlace, T> report,
        ChangePointOptions options,
        CancellationToken token)
    {
        using var stretch = new Stretch(series, 0, series.Cells, token);
        bool isStandardised = options.Statistic == ChangePointStatistic.Standardised;
        int side = options.Alternative == Alternative.TwoSided ? 0 : options.Alternative == Alternative.Greater ? -1 : 1;
        CheckRoom(options.MinimumSegment, series.Size, nameof(options));
        var cusum = new Cusum(stretch, stretch.Cuts(options.MinimumSegment ?? (isStandardised ? Tenth(stretch) : 1)), isStandardised, side);

        // The tenth is for the sake of the p-value, and must not keep the place from a change that lies within it.
        var profile = new CutProfile(stretch, stretch.Cuts(options.MinimumSegment ?? 1), side, token);
        double confidence = options.Confidence ?? 0.95;
        if (profile.Best?.Cut is not int cut)
        {
            ChangePointResult<TPlace> none = report.NoChange(Significance.OfConstant(options, token));
            return none with { Confidence = confidence, Omitted = series.Omitted, Alternative = options.Alternative };
        }

        // The memory takes evidence away, and the law of independent values still allows for the ties.
        Persistence memory = options.SerialCorrelation ? SegmentMemory.Of(series, [cut], token) : Persistence.None;
        (double largest, int seenAt) = cusum.Observed();
        var extremes = Extremes.AtLeast(memory.Discounted(largest), PermutationNull.Tolerance);
        var significance = Significance.Of(new CusumNull(cusum, seenAt), extremes, options, token);
        significance = options.SerialCorrelation ? Persistence.AsApproximation(significance) : significance;
        return report.Change(significance, stretch, cut, profile.Within(CutProfile.Deficit(confidence, memory))) with
        {
            Statistic = isStandardised ? largest : Math.Max(0, cusum.Reach(stretch.Sums[seenAt])),
            Confidence = confidence,
            VarianceInflation = options.SerialCorrelation ? memory.Inflation : null,
            Omitted = series.Omitted,
            Alternative = options.Alternative,
        };
    }

    private static void CheckRoom(int? fewest, int size, string parameter)
    {
        if (fewest > size / 2 && fewest > 1)
        {
            throw DataFault.Of($"MinimumSegment is {fewest}, which leaves no cut in a series of {size} values.", parameter);
        }
    }

    // Or less, if ties in x would leave no cut at all.
    private static int Tenth(Stretch stretch)
    {
        int middle = stretch.Ends.LastBy(stretch.Size / 2) + 1;
        int mostEven = Math.Max(stretch.Place(middle), stretch.Size - stretch.Place(middle + 1));
        return Math.Max(1, Math.Min((stretch.Size + 9) / 10, mostEven));
    }
}
