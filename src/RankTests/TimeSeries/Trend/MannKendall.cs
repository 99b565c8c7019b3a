using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Mann-Kendall test of whether a series tends to rise or fall, in O(n log n) time.</summary>
/// <remarks>
/// The null hypothesis is that the values are independent and, within a season, share one distribution. Set
/// <see cref="MannKendallOptions.SerialCorrelation"/> if each resembles the last. <see cref="Alternative.Greater"/> means that later
/// values are larger. Only the order of the times counts, so gaps do no harm. <see cref="TheilSen"/> says how steep a trend is.
/// </remarks>
public static partial class MannKendall
{
    /// <summary>Tests a series in the order given.</summary>
    /// <param name="y">The values, of any ordered type.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>S, τ and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, differ in length or have a missing value, a setting is invalid, or the method is past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static MannKendallResult Test<T>(
        ReadOnlySpan<T> y,
        MannKendallOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        var series = Timeline.Of(y, options.NaNPolicy, cancellationToken);
        int period = options.Period ?? 1;
        return Run(series, row => row % period, nameof(options), options, cancellationToken);
    }

    /// <summary>The same for a series held in a list or sequence.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, MannKendallOptions, CancellationToken)"/>
    public static MannKendallResult Test<T>(
        IEnumerable<T> y,
        MannKendallOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>Tests values against their times. Values at one time are not compared.</summary>
    /// <param name="x">The time of each value, of any ordered type and in any order.</param>
    /// <param name="y">The values, of any ordered type.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, MannKendallOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static MannKendallResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        MannKendallOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestSeasonal<TX, TY, byte>(x, y, new byte[y.Length], options, cancellationToken);

    /// <summary>The same for times and values held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{TX, TY}(ReadOnlySpan{TX}, ReadOnlySpan{TY}, MannKendallOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static MannKendallResult Test<TX, TY>(
        IEnumerable<TX> x,
        IEnumerable<TY> y,
        MannKendallOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>The seasonal test, which compares only values of one season, such as Mondays with Mondays.</summary>
    /// <param name="x">The time of each value, of any ordered type and in any order.</param>
    /// <param name="y">The values, of any ordered type.</param>
    /// <param name="seasons">The season of each value: anything with equality.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, MannKendallOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static MannKendallResult TestSeasonal<TX, TY, TSeason>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        ReadOnlySpan<TSeason> seasons,
        MannKendallOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        if (options.Period is not null)
        {
            throw new ArgumentException("Period is for a series without x. With x, give the seasons to TestSeasonal.", nameof(options));
        }

        Arguments.CheckSameLength(x.Length, nameof(x), y.Length, nameof(y));
        Arguments.CheckSameLength(y.Length, nameof(y), seasons.Length, nameof(seasons));
        MissingValues.Check(options.NaNPolicy, seasons, nameof(seasons));
        double[] times = [.. OrderCodes.Of(x, nameof(x), cancellationToken)];
        var numbering = new Numbering<TSeason>([]);
        var numbers = new int[y.Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool isMissing = MissingValues.IsMissing(seasons[row]);
            numbers[row] = isMissing ? 0 : numbering.Of(seasons[row]);
            times[row] = isMissing ? double.NaN : times[row];
        }

        var series = Timeline.Of(times, y, options.NaNPolicy, cancellationToken);
        return Run(series, row => numbers[row], nameof(seasons), options, cancellationToken);
    }

    private static MannKendallResult Run(
        Timeline series,
        Func<int, int> seasonOfRow,
        string seasonsParameter,
        MannKendallOptions options,
        CancellationToken token)
    {
        double[]? scores = options.SerialCorrelation ? new double[series.Size] : null;
        Season[] all = Season.Split(series, seasonOfRow, scores, token);
        Season[] varying = [.. all.Where(season => season.Variance > 0)];
        double s = varying.Sum(season => season.S);
        double deviation = Math.Sqrt(varying.Sum(season => season.Variance));
        double pairsOfTimes = all.Sum(season => season.PairsOfTimes);
        if (pairsOfTimes == 0 && series.Cells > 1)
        {
            throw DataFault.Of("No season has values at two different times, so there is nothing to compare.", seasonsParameter);
        }

        double pairsOfValues = all.Sum(season => season.PairsOfValues);
        bool correction = options.ContinuityCorrection ?? false;
        Persistence? memory = scores is not null && deviation > 0 ? Persistence.AboutLine(scores, series.CellSizes, token) : null;

        // The memory takes evidence away, and the law of independent values still allows for the ties.
        double discounted = memory is Persistence known ? deviation * known.Discounted(s / deviation) : s;
        Significance significance = varying switch
        {
            [] => Significance.OfConstant(options, token),
            [Season only] => Concordance.Test(discounted, only.Times, only.Values, options, correction, token).Significance,
            _ => new SeasonalLaw(varying).Model(correction, token).Test(options.ExtremesOf(discounted, 0), options, token),
        };
        return new(memory is null ? significance : Persistence.AsApproximation(significance))
        {
            Statistic = s,
            Tau = deviation > 0 ? Math.Clamp(s / Math.Sqrt(pairsOfTimes * pairsOfValues), -1, 1) : null,
            Z = deviation > 0 ? s / deviation / Math.Sqrt(memory?.Inflation ?? 1) : null,
            Seasons = all.Length,
            VarianceInflation = memory?.Inflation,
            Size = series.Size,
            Omitted = series.Omitted,
            Alternative = options.Alternative,
        };
    }
}
