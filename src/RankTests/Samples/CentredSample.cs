namespace RankTests;

/// <summary>
/// A sample as a table of its values less an origin among them. Measured so, 64-bit integers and decimals with more digits than a double
/// keep their differences.
/// </summary>
internal readonly record struct CentredSample(FrequencyTable Table, decimal Origin = 0, bool IsTime = false)
{
    public static CentredSample Of<T>(ReadOnlySpan<T> values, string parameter, CancellationToken token)
    {
        decimal origin = Quantities.Origin(values, parameter);
        return new(FrequencyTable.Tally(Quantities.Numbers(values, origin, parameter, token), token), origin, OrderCodes.Is<T, TimeSpan>());
    }

    /// <summary>How far another sample's origin lies above this one's.</summary>
    public double GapTo(CentredSample other) => Math.Max(Math.Abs(Origin), Math.Abs(other.Origin)) < decimal.MaxValue / 2
        ? (double)(other.Origin - Origin)
        : (double)other.Origin - (double)Origin;
}
