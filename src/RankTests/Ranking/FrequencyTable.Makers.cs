using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

// The ways to make a table.
public sealed partial class FrequencyTable
{
    /// <summary>Makes a table from rows in any order. The counts of a repeated value add up.</summary>
    /// <param name="values">The values, with NaN for a missing one.</param>
    /// <param name="counts">The count of each, from 0 up, and at most 10¹⁵ in all.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table, which may be empty.</returns>
    /// <exception cref="ArgumentException">The lengths differ, a count is negative, or the total is too large.</exception>
    public static FrequencyTable Of(ReadOnlySpan<double> values, ReadOnlySpan<long> counts, CancellationToken cancellationToken = default)
    {
        Arguments.CheckSameLength(values.Length, nameof(values), counts.Length, nameof(counts));
        return Gather(values, counts, nameof(counts), cancellationToken);
    }

    /// <summary>The same for lists or sequences of any type of number, each taken to the nearest double. Null is missing too.</summary>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, ReadOnlySpan{long}, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static FrequencyTable Of<T, TCount>(
        IEnumerable<T> values,
        IEnumerable<TCount> counts,
        CancellationToken cancellationToken = default)
        where TCount : IBinaryInteger<TCount> => Of(
            OrderCodes.TypedNumbers(Sequences.AsSpan(values, cancellationToken), nameof(values), cancellationToken),
            Array.ConvertAll(Sequences.AsSpan(counts, cancellationToken).ToArray(), long.CreateSaturating),
            cancellationToken);

    /// <summary>Makes a table from pairs of a value and its count, in any order. The counts of a repeated value add up.</summary>
    /// <param name="rows">Values of any type of number, with NaN or null for a missing one, and counts of at most 10¹⁵ in all.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table, which may be empty.</returns>
    /// <exception cref="ArgumentException">A count is negative, or the total is too large.</exception>
    public static FrequencyTable Of<T, TCount>(IEnumerable<(T Value, TCount Count)> rows, CancellationToken cancellationToken = default)
        where TCount : IBinaryInteger<TCount>
    {
        (T Value, TCount Count)[] given = Sequences.AsSpan(rows, cancellationToken).ToArray();
        ReadOnlySpan<double> values =
            OrderCodes.TypedNumbers<T>(Array.ConvertAll(given, row => row.Value), nameof(rows), cancellationToken);
        return Gather(values, Array.ConvertAll(given, row => long.CreateSaturating(row.Count)), nameof(rows), cancellationToken);
    }

    /// <summary>Makes a table from a dictionary of counts, or from the result of <c>CountBy</c>.</summary>
    /// <inheritdoc cref="Of{T, TCount}(IEnumerable{ValueTuple{T, TCount}}, CancellationToken)"/>
    public static FrequencyTable Of<T, TCount>(IEnumerable<KeyValuePair<T, TCount>> rows, CancellationToken cancellationToken = default)
        where TCount : IBinaryInteger<TCount>
    {
        ArgumentNullException.ThrowIfNull(rows);
        return Of(rows.Select(row => (row.Key, row.Value)), cancellationToken);
    }

    /// <summary>Counts the values of a sample.</summary>
    /// <param name="values">The sample, with NaN for a missing value.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table, which may be empty.</returns>
    public static FrequencyTable Tally(ReadOnlySpan<double> values, CancellationToken cancellationToken = default)
    {
        ReadOnlySpan<double> present = MissingValues.Without(values);
        using var ranked = RankedSample.ByPosition(present, cancellationToken);
        var distinct = new double[ranked.Ties.Groups];
        var counts = new long[ranked.Ties.Groups];
        for (int level = 0, start = 0; level < counts.Length; start += ranked.Ties[level++])
        {
            cancellationToken.ThrowIfCancellationRequested();
            distinct[level] = present[ranked.Entries[start].Tag] + 0.0;
            counts[level] = ranked.Ties[level];
        }

        return new((distinct, counts), values.Length - present.Length);
    }

    /// <summary>Counts values of any type of number, each taken to the nearest double. Null is missing too.</summary>
    /// <inheritdoc cref="Tally(ReadOnlySpan{double}, CancellationToken)"/>
    public static FrequencyTable Tally<T>(ReadOnlySpan<T> values, CancellationToken cancellationToken = default) =>
        Tally(OrderCodes.TypedNumbers(values, nameof(values), cancellationToken), cancellationToken);

    /// <summary>Counts the values of a list or sequence.</summary>
    /// <inheritdoc cref="Tally(ReadOnlySpan{double}, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static FrequencyTable Tally<T>(IEnumerable<T> values, CancellationToken cancellationToken = default) =>
        Tally(Sequences.AsSpan(values, cancellationToken), cancellationToken);

    /// <summary>Adds up tables, such as those of several shards.</summary>
    /// <param name="tables">Any number of tables, with at most 10¹⁵ values in all.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table of all their values.</returns>
    /// <exception cref="ArgumentException">A table is null, or the total is too large.</exception>
    public static FrequencyTable Merge(IEnumerable<FrequencyTable> tables, CancellationToken cancellationToken = default)
    {
        List<double> values = [];
        List<long> counts = [];
        foreach (FrequencyTable table in Sequences.AsSpan(tables, cancellationToken))
        {
            ArgumentNullException.ThrowIfNull(table, nameof(tables));
            values.AddRange([double.NaN, .. table.Distinct]);
            counts.AddRange([table.Missing, .. table.Frequencies]);
        }

        return Gather([.. values], [.. counts], nameof(tables), cancellationToken);
    }

    private static FrequencyTable Gather(ReadOnlySpan<double> values, ReadOnlySpan<long> counts, string parameter, CancellationToken token)
    {
        var kept = new double[values.Length];
        var weights = new long[values.Length];
        int rows = 0;
        long total = 0;
        long missing = 0;
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (counts[i] < 0 || counts[i] > LargestTotal - total)
            {
                throw DataFault.Of(
                    counts[i] < 0 ? $"{parameter}[{i}] is a negative count." : $"The total of {parameter} is over 10^15.",
                    parameter);
            }

            kept[rows] = values[i];
            weights[rows] = counts[i];
            total += counts[i];
            missing += double.IsNaN(values[i]) ? counts[i] : 0;
            rows += double.IsNaN(values[i]) || counts[i] == 0 ? 0 : 1;
        }

        using var ranked = RankedSample.ByPosition(kept.AsSpan(0, rows), token);
        var distinct = new double[ranked.Ties.Groups];
        var sums = new long[ranked.Ties.Groups];
        for (int level = 0, start = 0; level < sums.Length; start += ranked.Ties[level++])
        {
            token.ThrowIfCancellationRequested();
            foreach (SortEntry entry in ranked.Entries.Slice(start, ranked.Ties[level]))
            {
                distinct[level] = kept[entry.Tag] + 0.0;
                sums[level] += weights[entry.Tag];
            }
        }

        return new((distinct, sums), missing);
    }
}
