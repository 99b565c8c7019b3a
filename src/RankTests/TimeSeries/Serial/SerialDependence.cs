namespace RankTests;

/// <summary>Wald and Wolfowitz's test, on ranks, of whether each value of a series resembles the next.</summary>
/// <remarks>
/// The null hypothesis is that every order of the values is equally likely. <see cref="Alternative.Greater"/> means that neighbours are
/// alike, which is what misleads tests of trend and change. A real trend or change makes them alike too, so test a quiet period or the
/// residuals. The first value counts as the one after the last. On flags, this is the runs test.
/// </remarks>
public static partial class SerialDependence
{
    /// <summary>Tests a series in the order given.</summary>
    /// <param name="y">The values, of any ordered type. Those on either side of one that is omitted become neighbours.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The lag-1 rank correlation and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The series is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static SerialDependenceResult Test<T>(
        ReadOnlySpan<T> y,
        SerialDependenceOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> values = Timeline.Of(y, options.NaNPolicy, cancellationToken).Values;
        using var ranked = RankedSample.ByPosition(values, cancellationToken);
        var ranks = new double[values.Length];
        ranked.WriteRanks(ranks, TieMethod.Average, cancellationToken);
        var law = new NeighbourLaw(Urn.OfRanks(TieCounts.Of(ranked.Ties)));
        double sum = law.SumOf(ranks);
        double? z = law.Varies ? (sum - law.Mean) / law.Deviation : null;
        Significance significance = z is double known
            ? law.Model(ranked.Ties).Test(options.ExtremesOf(known, 0), options, cancellationToken)
            : Significance.OfConstant(options, cancellationToken);
        return new(significance)
        {
            Statistic = ranked.Ties.Groups > 1 ? law.Correlation(sum) : null,
            Z = z,
            Size = values.Length,
            Omitted = y.Length - values.Length,
            Alternative = options.Alternative,
        };
    }
}
