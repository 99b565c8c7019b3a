namespace RankTests;

/// <summary>The difference or the ratio of a <see cref="QuantilePair"/>, with its interval and test.</summary>
internal static class QuantileContrast
{
    public static QuantileComparisonResult Of(QuantilePair pair, bool isRatio, Alternative alternative, double tail)
    {
        double ofX = pair.X.Sample.Quantile(pair.Probability, "x");
        double ofY = pair.Y.Sample.Quantile(pair.Probability, "y");
        if (isRatio && (ofX < 0 || ofY <= 0))
        {
            (string parameter, double quantile) = ofY <= 0 ? ("y", ofY) : ("x", ofX);
            throw DataFault.Of(
                $"The {Text.Percentile(pair.Probability)} of {parameter} is {Text.Number(quantile)}, so a ratio has no meaning. " +
                "Take the difference, or a higher quantile.",
                parameter);
        }

        double estimate = isRatio ? ofX / ofY : DecimalArithmetic.Subtract(ofX, ofY, 0);
        if (!double.IsFinite(estimate))
        {
            throw DataFault.Of($"The {(isRatio ? "ratio" : "difference")} of the quantiles overflows. Rescale the data.", "x");
        }

        // NaN is an open end, and Math.Min keeps it.
        double z = Math.Max(1e-9, pair.Effect.Quantile(tail));
        double Bound(double at) => isRatio ? pair.Ratio(at) : pair.Difference(at);
        double lower = alternative == Alternative.Less ? double.NaN : Math.Min(estimate, Bound(-z));
        double upper = alternative == Alternative.Greater ? double.NaN : Math.Max(estimate, Bound(z));
        double score = pair.ScoreOfEquality;
        double clusterSize = Math.Max(pair.Effect.OfX, pair.Effect.OfY);
        return new(new(PValue(pair, score, alternative), PValueMethod.Asymptotic))
        {
            Statistic = score,
            Probability = pair.Probability,
            IsRatio = isRatio,
            Estimate = estimate + 0.0,
            Interval = ConfidenceInterval.Of(lower, upper, 1 - ((alternative == Alternative.TwoSided ? 2 : 1) * tail)),
            QuantileX = ofX,
            QuantileY = ofY,
            SizeNeeded = QuantileInterval.SizeNeeded(pair.Probability, Tails.Normal(z).Value, Alternative.TwoSided, clusterSize),
            SizeX = pair.X.Sample.Size,
            SizeY = pair.Y.Sample.Size,
            Size = pair.X.Sample.Size + pair.Y.Sample.Size,
            Alternative = alternative,
        };
    }

    /// <summary>A score of 0 is a tie of the two quantiles, which is no evidence either way.</summary>
    public static Chance PValue(QuantilePair pair, double score, Alternative alternative) => alternative switch
    {
        _ when score == 0 => Chance.Certain,
        Alternative.Greater => pair.Effect.Tail(score),
        Alternative.Less => pair.Effect.Tail(-score),
        _ => pair.Effect.Tail(Math.Abs(score)).Doubled(),
    };
}
