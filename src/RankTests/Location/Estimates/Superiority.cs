namespace RankTests;

/// <summary>Estimates P(X &gt; Y) + ½ P(X = Y) and the rank-biserial correlation, for any two distributions.</summary>
/// <remarks>
/// The interval is Brunner and Munzel's on the logit scale, so it stays in range, and is widened for extreme values that a small sample
/// may have missed. It is approximate, and wants ten or more values in each sample. Where no variance can be estimated, as when the
/// samples do not overlap, it is a conservative bound.
/// </remarks>
public static partial class Superiority
{
    /// <summary>Estimates how likely a value of <paramref name="x"/> is to exceed one of <paramref name="y"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>Both effect sizes with their intervals.</returns>
    /// <exception cref="ArgumentException">A sample is empty or has a missing value, or a setting is invalid.</exception>
    [SequenceOverloads]
    public static SuperiorityResult Estimate<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        SuperiorityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckNotRows<T>(nameof(x));
        MissingValues.Check(options.NaNPolicy, x, nameof(x));
        MissingValues.Check(options.NaNPolicy, y, nameof(y));
        SamplePair codes = OrderCodes.Of(x, y, cancellationToken);
        return Estimate(
            FrequencyTable.Tally(codes.X, cancellationToken),
            FrequencyTable.Tally(codes.Y, cancellationToken),
            options,
            cancellationToken);
    }

    /// <summary>The same for two frequency tables.</summary>
    /// <inheritdoc cref="Estimate{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, SuperiorityOptions, CancellationToken)"/>
    public static SuperiorityResult Estimate(
        FrequencyTable x,
        FrequencyTable y,
        SuperiorityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        var pooled = new PooledTable([x, y], nameof(y), cancellationToken);
        Placements placements = Placements.Of(pooled);

        // Each sample's U comes from its own ranks, so that neither is lost beside the other.
        double U(int sample) => (double)(pooled.DoubledSums[sample] - Math.BigMul(pooled.Sizes[sample], pooled.Sizes[sample] + 1)) / 2;
        var bounds = new SuperiorityBounds(placements, pooled.Sizes.Min());
        ConfidenceInterval interval = bounds.Interval(U(0), U(1), options.Alternative, options.Level);
        return new()
        {
            ProbabilityOfSuperiority = U(0) / placements.Pairs,
            Interval = interval,
            RankBiserialCorrelation = 2 * placements.Excess / placements.Pairs,
            RankBiserialInterval = interval with { Lower = (2 * interval.Lower) - 1, Upper = (2 * interval.Upper) - 1 },
            Size = pooled.Size,
            Omitted = x.Missing + y.Missing,
        };
    }
}
