namespace RankTests;

/// <summary>The Kolmogorov-Smirnov test of two independent samples.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that both come from one distribution. The test detects any difference, best one in the middle of the data.
/// Its p-value is conditional on the ties, which the limit law ignores.
/// </para>
/// <para>Example: 20 zeros against 15 zeros and 5 ones give D = 0.25 and p = 0.047, as R's exact <c>ks.test</c> does.</para>
/// </remarks>
public static partial class KolmogorovSmirnov
{
    /// <summary>Tests whether the distributions of <paramref name="x"/> and <paramref name="y"/> differ anywhere.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The largest gap with its place and bounds, and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static KolmogorovSmirnovResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        KolmogorovSmirnovOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckNotRows<T>(nameof(x));
        SamplePair codes = OrderCodes.Of(x, y, cancellationToken);
        SamplePair kept = MissingValues.ApplyToEach(options.NaNPolicy, codes);
        int m = kept.X.Length;
        using var ranked = RankedSample.ByPosition(kept.X, kept.Y, cancellationToken);
        var gap = LargestGap.Of(ranked, m, options.Alternative);
        KolmogorovSmirnovResult result = Run(gap, new(ranked.Ties), m, kept.Y.Length, options, cancellationToken);

        int position = ranked.Entries[(int)Math.Max(0, gap.Place - 1)].Tag;
        T location = position < m ? x[codes.X.IndexOf(kept.X[position])] : y[codes.Y.IndexOf(kept.Y[position - m])];
        return result with
        {
            Location = gap.Place > 0 ? OrderCodes.Shown(location, cancellationToken) : null,
            Omitted = (long)x.Length + y.Length - result.Size,
        };
    }

    /// <summary>The same for two frequency tables.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, KolmogorovSmirnovOptions, CancellationToken)"/>
    public static KolmogorovSmirnovResult Test(
        FrequencyTable x,
        FrequencyTable y,
        KolmogorovSmirnovOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        var pooled = new PooledTable([x, y], nameof(y), cancellationToken);
        var gap = LargestGap.Of(pooled, options.Alternative);
        long inX = gap.CountOfX(x.Total, y.Total);
        double location = Math.Max(
            inX > 0 ? x.Smallest(inX) : double.NegativeInfinity,
            gap.Place > inX ? y.Smallest(gap.Place - inX) : double.NegativeInfinity);
        return Run(gap, new(pooled.Counts), x.Total, y.Total, options, cancellationToken) with
        {
            Location = OrderCodes.Shown(location, cancellationToken),
            Omitted = x.Missing + y.Missing,
        };
    }

    private static KolmogorovSmirnovResult Run(
        LargestGap gap,
        TieEnds ends,
        long m,
        long n,
        KolmogorovSmirnovOptions options,
        CancellationToken token)
    {
        // The sample that tends to be smaller has the distribution function that leads.
        (Alternative lead, Alternative lag) = m <= n ? (Alternative.Less, Alternative.Greater) : (Alternative.Greater, Alternative.Less);
        Int128 reach = Int128.Abs(gap.Lead);
        var corridor = new Corridor(ends, Math.Min(m, n), Math.Max(m, n), reach, options.Alternative != lag, options.Alternative != lead);
        var model = new GapNull(corridor, gap.Place, options.Method, token);
        Significance significance = Significance.Of(model, GapNull.Leaving, options, token);
        double statistic = (double)reach / (double)Math.BigMul(m, n);
        long inX = gap.CountOfX(m, n);
        return new(significance)
        {
            Statistic = statistic,
            Interval = Bounds(statistic, m, n, options),
            ShareX = (double)inX / m,
            ShareY = (double)(gap.Place - inX) / n,
            SizeX = m,
            SizeY = n,
            Size = m + n,
            Alternative = options.Alternative,
        };
    }

    // The samples' gap falls ε short at the one place where the true gap is largest with a chance of at most exp(−2ε² mn/N), by
    // Hoeffding's inequality. That it is ε too large anywhere has that chance for each direction, by Smirnov's law.
    private static ConfidenceInterval Bounds(double gap, long m, long n, KolmogorovSmirnovOptions options)
    {
        double level = options.Confidence ?? 0.95;
        double Slack(int ways) => Math.Sqrt(Math.Log(2 * ways / (1 - level)) * ((1.0 / m) + (1.0 / n)) / 2);
        return new()
        {
            Lower = Math.Max(0, gap - Slack(options.Alternative == Alternative.TwoSided ? 2 : 1)),
            Upper = Math.Min(1, gap + Slack(1)),
            Level = level,
        };
    }
}
