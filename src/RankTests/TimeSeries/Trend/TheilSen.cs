using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Theil-Sen line, whose slope is the median of the slopes between all pairs of points, with Sen's interval.</summary>
/// <remarks>
/// Nearly 3 points in 10 can be wild without carrying the line away. The work takes O(n log n) time and O(n) memory. Where many values
/// are equal, the slope is 0 even if <see cref="MannKendall"/> finds a trend. The result says so: fit daily means instead.
/// </remarks>
public static class TheilSen
{
    /// <summary>Fits a line to points.</summary>
    /// <param name="x">Numbers, dates or time spans, in any order. They may be uneven and repeated.</param>
    /// <param name="y">The value at each x, of any type of number. Time spans give ticks.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval, and a slope per day if x holds dates or times.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The slope, its interval and the intercept.</returns>
    /// <exception cref="ArgumentException">
    /// The data differ in length, have a missing or infinite value, or have fewer than two distinct x; a setting is invalid; or an
    /// exact interval was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public static TheilSenResult Fit<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        TheilSenOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Run(TimeAxis.Of(x, cancellationToken), nameof(x), y, Settings.Checked(options), cancellationToken);

    /// <summary>The same for points held in lists or sequences.</summary>
    /// <inheritdoc cref="Fit{TX, TY}(ReadOnlySpan{TX}, ReadOnlySpan{TY}, TheilSenOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static TheilSenResult Fit<TX, TY>(
        IEnumerable<TX> x,
        IEnumerable<TY> y,
        TheilSenOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>Fits a line to evenly spaced values, whose x is their index. One that is omitted leaves a gap.</summary>
    /// <inheritdoc cref="Fit{TX, TY}(ReadOnlySpan{TX}, ReadOnlySpan{TY}, TheilSenOptions, CancellationToken)"/>
    [OverloadResolutionPriority(1)]
    public static TheilSenResult Fit<T>(ReadOnlySpan<T> y, TheilSenOptions? options = null, CancellationToken cancellationToken = default)
    {
        var indices = new TimeAxis([.. Enumerable.Range(0, y.Length).Select(index => (double)index)], 0, null, IsTime: false);
        return Run(indices, nameof(y), y, Settings.Checked(options), cancellationToken);
    }

    /// <summary>The same for values held in a list or sequence.</summary>
    /// <inheritdoc cref="Fit{T}(ReadOnlySpan{T}, TheilSenOptions, CancellationToken)"/>
    public static TheilSenResult Fit<T>(IEnumerable<T> y, TheilSenOptions? options = null, CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    private static TheilSenResult Run<T>(TimeAxis axis, string nameX, ReadOnlySpan<T> y, TheilSenOptions options, CancellationToken token)
    {
        if (options.Per is not null && !axis.IsTime)
        {
            throw new ArgumentException("Per is for an x of dates or times. With numbers, the slope is per unit.", nameof(options));
        }

        decimal level = Quantities.Origin(y, nameof(y));
        ReadOnlySpan<double> heights = Quantities.Numbers(y, level, nameof(y), token);
        SamplePair kept = MissingValues.Apply(options.NaNPolicy, axis.Distances, heights, nameX);
        Arguments.CheckNotInfinite(axis.Distances, nameX);
        Arguments.CheckNotInfinite(heights, nameof(y));
        TimeSpan? per = axis.IsTime ? options.Per ?? TimeSpan.FromDays(1) : null;
        double unit = per?.Ticks ?? 1;
        var points = new SortedPoints(kept.X, kept.Y, unit, nameX, token);
        var slopes = new SlopeSelector(points, token);
        double slope = Selection.Midpoint(slopes.Smallest((points.Pairs + 1) / 2), slopes.Smallest((points.Pairs / 2) + 1));

        double[] residuals = points.Residuals(slope);
        Persistence? memory = options.SerialCorrelation ? Memory(residuals, points, token) : null;
        (long rank, double confidence, PValueMethod method) = SenRank.Of(points, memory, options, token);
        double intercept = Selection.Median(residuals) + (double)level - (slope * (axis.Offset / unit));
        var interval = ConfidenceInterval.Of(
            rank > 0 && options.Alternative != Alternative.Less ? slopes.Smallest(rank) : double.NaN,
            rank > 0 && options.Alternative != Alternative.Greater ? slopes.Smallest(points.Pairs + 1 - rank) : double.NaN,
            confidence);
        return new()
        {
            Slope = slope + 0.0,
            Intercept = double.IsFinite(intercept) ? intercept + 0.0 : throw SortedPoints.Overflow(nameof(y)),
            Interval = interval,
            Duration = DurationEstimate.Of<T>(slope, interval),
            IsTooCoarse = slope == 0 && (interval.Lower == 0 || interval.Upper == 0) && kept.Y.ContainsAnyExcept(kept.Y[0]),
            Per = per,
            Origin = axis.Origin,
            VarianceInflation = memory?.Inflation,
            Method = method,
            Size = kept.Y.Length,
            Omitted = y.Length - kept.Y.Length,
        };
    }

    private static Persistence Memory(double[] residuals, SortedPoints points, CancellationToken token)
    {
        var scores = new double[residuals.Length];
        Persistence.WriteScores(residuals, scores, token);
        return Persistence.AboutLine(scores, points.Cells, token);
    }
}
