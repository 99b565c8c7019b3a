namespace RankTests;

/// <summary>
/// A sample as a table of its values less an origin among them. Measured so, 64-bit integers and decimals with more digits than a double
/// keep their differences.
/// </summary>
internal readonly record struct CentredSample(FrequencyTable Table, decimal Origin = 0)
{
    public static CentredSample Of<T>(ReadOnlySpan<T> values, string parameter, CancellationToken token)
    {
        decimal origin = Quantities.Origin(values, parameter);
        return new(FrequencyTable.Tally(Quantities.Numbers(values, origin, parameter, token), token), origin);
    }

    /// <summary>Turns the shift of this table from another into that of the samples.</summary>
    public HodgesLehmannResult Restore(HodgesLehmannResult shift, CentredSample other)
    {
        bool subtracts = Math.Max(Math.Abs(Origin), Math.Abs(other.Origin)) < decimal.MaxValue / 2;
        double gap = subtracts ? (double)(other.Origin - Origin) : (double)other.Origin - (double)Origin;
        double? Moved(double? value) => value is double known && gap != 0 ? DecimalArithmetic.Subtract(known, gap, 0) : value;
        return shift with
        {
            Estimate = Moved(shift.Estimate)!.Value,
            Interval = shift.Interval with { Lower = Moved(shift.Interval.Lower), Upper = Moved(shift.Interval.Upper) },
        };
    }
}
