using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A sample as its distinct values and their counts, such as a <c>GROUP BY</c> gives.</summary>
/// <remarks>
/// A test of tables gives the result of the expanded data, at a cost that depends on the distinct values alone.
/// A table is immutable and thread-safe, compares by value, and round-trips through JSON.
/// </remarks>
public sealed partial class FrequencyTable : IEquatable<FrequencyTable>
{
    /// <summary>Below this, counts and mid-ranks are exact as doubles.</summary>
    internal const long LargestTotal = 1_000_000_000_000_000;

    /// <summary>Makes a table from its properties, as a serializer does. The values may come in any order and repeat.</summary>
    /// <param name="values">The values.</param>
    /// <param name="counts">The count of each, from 0 up, and at most 10¹⁵ in all.</param>
    /// <param name="missing">The number of missing values.</param>
    /// <exception cref="ArgumentException">The lengths differ, a count is negative, or the total is too large.</exception>
    [JsonConstructor]
    public FrequencyTable(IReadOnlyList<double> values, IReadOnlyList<long> counts, long missing)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(missing);
        FrequencyTable given = Of(values, counts);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(missing, LargestTotal - given.Total - given.Missing);
        Distinct = given.Distinct;
        Frequencies = given.Frequencies;
        Missing = given.Missing + missing;
        Total = given.Total;
    }

    private FrequencyTable((double[] Values, long[] Counts) rows, long missing)
    {
        Distinct = rows.Values;
        Frequencies = rows.Counts;
        Missing = missing;
        Total = rows.Counts.Sum();
    }

    /// <summary>The distinct values in ascending order, without NaN.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public IReadOnlyList<double> Values => Distinct.AsReadOnly();

    /// <summary>How often each of <see cref="Values"/> occurs; never 0.</summary>
    public IReadOnlyList<long> Counts => Frequencies.AsReadOnly();

    /// <summary>The sum of <see cref="Counts"/>.</summary>
    [JsonIgnore]
    public long Total { get; }

    /// <summary>The count of NaN and null, to which a test applies its <see cref="NaNPolicy"/>.</summary>
    public long Missing { get; }

    internal double[] Distinct { get; }

    internal long[] Frequencies { get; }

    /// <inheritdoc/>
    public bool Equals(FrequencyTable? other) =>
        Missing == other?.Missing && Distinct.SequenceEqual(other.Distinct) && Frequencies.SequenceEqual(other.Frequencies);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FrequencyTable);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Total, Missing, Distinct.Length, Distinct.FirstOrDefault());

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Frequency table: n = {Total}, distinct = {Distinct.Length}, missing = {Missing}");

    /// <summary>The k-th smallest value, counted from 1.</summary>
    internal double Smallest(long k)
    {
        int level = 0;
        for (; k > Frequencies[level]; level++)
        {
            k -= Frequencies[level];
        }

        return Distinct[level];
    }

    /// <summary>This table with a row below all its own and one above them. Either may have no count.</summary>
    internal FrequencyTable Between((double Value, long Count) low, (double Value, long Count) high)
    {
        Range rows = (low.Count > 0 ? 0 : 1)..^(high.Count > 0 ? 0 : 1);
        double[] values = [low.Value + 0.0, .. Distinct, high.Value + 0.0];
        long[] counts = [low.Count, .. Frequencies, high.Count];
        return new((values[rows], counts[rows]), Missing);
    }

    /// <summary>A function of each value, with the same counts and none missing.</summary>
    internal FrequencyTable Mapped(Func<double, double> function, CancellationToken token)
    {
        var values = new double[Distinct.Length];
        for (int level = 0; level < values.Length; level++)
        {
            token.ThrowIfCancellationRequested();
            values[level] = function(Distinct[level]);
        }

        return Of(values, Frequencies, token);
    }

    /// <summary>The data written out.</summary>
    internal double[] Expand() => [.. Distinct.SelectMany((value, i) => Enumerable.Repeat(value, (int)Frequencies[i]))];
}
