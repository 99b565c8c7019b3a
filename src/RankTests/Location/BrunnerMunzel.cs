namespace RankTests;

/// <summary>The Brunner-Munzel test of P(X &gt; Y) + ½ P(X = Y) = ½, which unlike the rank-sum test allows the spreads to differ.</summary>
/// <remarks>
/// The asymptotic p-value is from a t law, and wants ten or more values in each sample. The exact and Monte Carlo p-values are those
/// of the permutation test of the studentised statistic: exact for equal distributions, and valid in large samples otherwise.
/// </remarks>
public static partial class BrunnerMunzel
{
    /// <summary>Tests whether <paramref name="x"/> tends to be larger or smaller than <paramref name="y"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// A sample has fewer than two values or a missing one, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static BrunnerMunzelResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        BrunnerMunzelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        SamplePair samples = MissingValues.ApplyToEach(options.NaNPolicy, OrderCodes.Of(x, y, cancellationToken));
        int m = samples.X.Length;
        int n = samples.Y.Length;
        CheckSize(m, nameof(x));
        CheckSize(n, nameof(y));

        using var ranked = RankedSample.BySample(samples.X, samples.Y, cancellationToken);
        long[] ties = TieCounts.Of(ranked.Ties);
        var levels = new double[m + n];
        var inX = new long[ties.Length];
        for (int level = 0, i = 0; level < ties.Length; level++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (long end = i + ties[level]; i < end; i++)
            {
                levels[i] = level;
                inX[level] += 1 - ranked.Entries[i].Tag;
            }
        }

        var placements = Placements.Of(inX, ties, m, n);
        var scheme = new PermutationScheme([[m, n]]);
        var model = new PermutationNull(levels, scheme, () => CreateStatistic(ties, m, n))
        {
            HasInformation = ties.Length > 1,
            LimitLaw = LimitLaw(placements, scheme.LogCount),
            CreateLaw = () => new StudentisedLaw(m, ties),
        };
        Significance significance = model.Test(options.ExtremesOf(placements.Statistic, 0), options, cancellationToken);
        return Result(significance, placements, m, n, options) with { Omitted = (long)x.Length + y.Length - m - n };
    }

    /// <summary>The same for two frequency tables.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, BrunnerMunzelOptions, CancellationToken)"/>
    public static BrunnerMunzelResult Test(
        FrequencyTable x,
        FrequencyTable y,
        BrunnerMunzelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        CheckSize(x.Total, nameof(x));
        CheckSize(y.Total, nameof(y));
        if (x.Total + y.Total <= Tables.LargestExpanded)
        {
            return Test(x.Expand(), y.Expand(), options, cancellationToken) with { Omitted = x.Missing + y.Missing };
        }

        var pooled = new PooledTable([x, y], nameof(y), cancellationToken);
        var placements = Placements.Of(pooled);
        double Studentised(double[] deviations, long[] inX) =>
            (Placements.Of(inX, pooled.Counts, x.Total, y.Total) with { Excess = deviations[0] }).Statistic;
        NullLaw Law() => new StudentisedLaw(x.Total, pooled.Counts);
        var model = CountedNull.OfDeals(pooled, LimitLaw(placements, pooled.LogDeals), Studentised, Law, PermutationNull.Limit);
        Significance significance = Significance.Of(model, options.ExtremesOf(placements.Statistic, 0), options, cancellationToken);
        return Result(significance, placements, x.Total, y.Total, options) with { Omitted = x.Missing + y.Missing };
    }

    private static void CheckSize(long size, string parameter)
    {
        if (size < 2)
        {
            throw DataFault.Of("Each sample needs at least two values, to estimate its variance.", parameter);
        }
    }

    private static Func<Extremes, Chance> LimitLaw(Placements placements, double logArrangements) =>
        extremes => StudentApproximation.PValue(extremes, placements.DegreesOfFreedom ?? 1, logArrangements);

    private static BrunnerMunzelResult Result(
        Significance significance,
        Placements placements,
        long m,
        long n,
        BrunnerMunzelOptions options) =>
        new(significance)
        {
            Statistic = placements.DegreesOfFreedom is null ? null : placements.Statistic,
            DegreesOfFreedom = placements.DegreesOfFreedom,
            ProbabilityOfSuperiority = placements.Superiority,
            SizeX = m,
            SizeY = n,
            Size = m + n,
            Alternative = options.Alternative,
        };

    private static ArrangementStatistic CreateStatistic(long[] ties, int m, int n)
    {
        var inX = new long[ties.Length];
        return levels =>
        {
            Array.Clear(inX);
            foreach (int level in levels[..m])
            {
                inX[level]++;
            }

            return Placements.Of(inX, ties, m, n).Statistic;
        };
    }
}
