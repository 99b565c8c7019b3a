namespace RankTests;

/// <summary>The permutation test of a caller's statistic, under any scheme.</summary>
internal static class Rearrangement
{
    /// <param name="observed">The values as they were observed, laid out for the scheme.</param>
    /// <param name="scheme">The rearrangements.</param>
    /// <param name="createStatistic">Makes the statistic for each thread.</param>
    /// <param name="options">The settings, checked.</param>
    /// <param name="token">Cancels the work.</param>
    public static PermutationResult Test(
        double[] observed,
        PermutationScheme scheme,
        Func<ArrangementStatistic> createStatistic,
        PermutationOptions options,
        CancellationToken token) =>
        Test(observed, scheme, createStatistic, OutlyingValues.Tolerance(observed, token), knownMean: null, options, token);

    /// <summary>The same for a statistic that needs no tolerance, and whose null mean is 0.</summary>
    public static PermutationResult Test(
        PreciseMeanDifference difference,
        PermutationScheme scheme,
        PermutationOptions options,
        CancellationToken token) =>
        Test(difference.Positions, scheme, () => difference.Of, tolerance: 0, knownMean: 0, options, token);

    private static PermutationResult Test(
        double[] observed,
        PermutationScheme scheme,
        Func<ArrangementStatistic> createStatistic,
        double tolerance,
        double? knownMean,
        PermutationOptions options,
        CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        double statistic = createStatistic()(observed);
        CheckValues([statistic], mustBeFinite: true, nameof(statistic));
        Alternative alternative = options.Direction;
        if (!scheme.Moves(observed) && !options.KeepNullSample)
        {
            options.Progress?.Report(1);
            return new(Significance.Uninformed(options)) { Statistic = statistic, Alternative = alternative };
        }

        var sample = NullSample.Draw(observed, scheme, createStatistic, affordable: 0, options, new(options.Progress, token));

        bool needsMean = alternative == Alternative.TwoSided && options.TwoSidedRule == TwoSidedRule.DistanceFromMean;
        CheckValues(sample.Values, mustBeFinite: needsMean || options.KeepNullSample, nameof(statistic));
        var extremes = Extremes.Of(statistic, needsMean ? knownMean ?? sample.Mean(statistic) : 0, alternative, options.TwoSidedRule);
        options.Progress?.Report(1);
        return new(sample.Test(extremes, statistic, tolerance))
        {
            Statistic = statistic,
            Alternative = alternative,
            NullSample = options.KeepNullSample ? sample.Values : [],
        };
    }

    private static void CheckValues(double[] values, bool mustBeFinite, string parameter)
    {
        if (Array.Exists(values, value => mustBeFinite ? !double.IsFinite(value) : double.IsNaN(value)))
        {
            throw DataFault.Of(
                $"The statistic is NaN{(mustBeFinite ? " or infinite" : "")} for some arrangement of the data.",
                parameter);
        }
    }
}
