namespace RankTests;

/// <summary>DeLong's test that two scores of the same units have the same area under the ROC curve, in O(n log n) time.</summary>
/// <remarks>
/// A higher score stands for a positive, and <see cref="Alternative.Greater"/> means that the first score has the larger AUC.
/// <see cref="PValueMethod.Asymptotic"/> is the textbook normal law. The default is a t law that allows for a variance which few units
/// have understated. It is an approximation too, and is reported as asymptotic with its degrees of freedom.
/// </remarks>
public static partial class DeLong
{
    /// <summary>Tests whether one score tells positives from negatives better than another.</summary>
    /// <param name="scoresA">The first score of each unit, of any ordered type.</param>
    /// <param name="scoresB">The second score of each unit, which need not be on the same scale.</param>
    /// <param name="isPositive">The outcome of each unit.</param>
    /// <param name="options">The settings; null for a two-sided test and a 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>Both AUCs, their difference with its interval, and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a score is missing, there are fewer than two positives or two negatives, a setting is invalid, or the
    /// normal law was asked for and the AUCs differ with no variance.
    /// </exception>
    [SequenceOverloads]
    public static DeLongResult Test<TA, TB>(
        ReadOnlySpan<TA> scoresA,
        ReadOnlySpan<TB> scoresB,
        ReadOnlySpan<bool> isPositive,
        DeLongOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckSameLength(scoresA.Length, nameof(scoresA), isPositive.Length, nameof(isPositive));
        ReadOnlySpan<double> a = OrderCodes.Of(scoresA, nameof(scoresA), cancellationToken);
        ReadOnlySpan<double> b = OrderCodes.Of(scoresB, nameof(scoresB), cancellationToken);
        SamplePair scores = MissingValues.Apply(options.NaNPolicy, a, b, nameof(scoresA), nameof(scoresB));
        ReadOnlySpan<bool> outcomes = scores.X.Length < a.Length ? MissingValues.OfCompleteRows(isPositive, a, b) : isPositive;

        var areas = PairedAreas.Of(scores, outcomes, nameof(isPositive), cancellationToken);
        var law = new AreaDifferenceLaw(areas, isTextbook: options.Method == PValueMethod.Asymptotic);
        var wanted = new SignedInterval(options.Alternative, options.Confidence ?? 0.95);
        double reach = law.Quantile(wanted.Tail);
        var result = new DeLongResult(law.Test(options))
        {
            Statistic = areas.Placements.Variance > 0 ? areas.Placements.Statistic : null,
            DegreesOfFreedom = law.DegreesOfFreedom,
            AucA = areas.A,
            AucB = areas.B,
            Difference = areas.Difference,
            Interval = wanted.Between(side => areas.Difference + (side * reach)),
            Positives = (long)areas.Placements.M,
            Negatives = (long)areas.Placements.N,
            Size = outcomes.Length,
            Omitted = isPositive.Length - outcomes.Length,
            Alternative = options.Alternative,
        };
        options.Progress?.Report(1);
        return result;
    }
}
