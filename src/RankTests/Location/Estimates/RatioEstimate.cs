namespace RankTests;

/// <summary>The ratio of one table to another, or without the second the typical one of a table of ratios: a shift of logarithms.</summary>
internal static class RatioEstimate
{
    /// <summary>Null if the estimate is 0, infinite or undefined. No value may be negative.</summary>
    public static HodgesLehmannResult? OrNull(
        FrequencyTable x,
        FrequencyTable? y,
        HodgesLehmannOptions options,
        double tail,
        CancellationToken token)
    {
        // Measured from a value among them, the logarithms are small, and so are their errors.
        double unit = y?.Distinct.Where(value => value is > 1e-100 and < 1e100).DefaultIfEmpty(1).Last() ?? 1;
        FrequencyTable first = x.Mapped(value => Math.Log(value / unit), token);
        FrequencyTable? second = y?.Mapped(value => Math.Log(value / unit), token);
        double error = 1e-15 * first.Distinct.Concat(second?.Distinct ?? []).Where(double.IsFinite).Append(1).Max(Math.Abs);
        double? Ratio(double? log) =>
            Math.Exp(log ?? double.NaN) is > 0 and < double.PositiveInfinity and double ratio
                ? DecimalArithmetic.Tidy(ratio, error * ratio)
                : null;
        HodgesLehmannResult? shift = WilcoxonEstimate.OrNull(first, second, nameof(x), options, tail, token);
        return shift is not null && Ratio(shift.Estimate) is double estimate
            ? shift with
            {
                Estimate = estimate,
                Interval = shift.Interval with { Lower = Ratio(shift.Interval.Lower), Upper = Ratio(shift.Interval.Upper) },
                Omitted = x.Missing + (y?.Missing ?? 0),
            }
            : null;
    }
}
