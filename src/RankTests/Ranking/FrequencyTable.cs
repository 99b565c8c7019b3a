using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A sample as its distinct values and their counts, such as a <c>GROUP BY</c> gives. Immutable and thread-safe.</summary>
/// <remarks>A test of tables gives the result of the expanded data, at a cost that depends on the distinct values alone.</remarks>
public sealed class FrequencyTable
{
    /// <summary>Below this, counts and mid-ranks are exact as doubles.</summary>
    internal const long LargestTotal = 1_000_000_000_000_000;

    private FrequencyTable(double[] values, long[] counts, long missing) =>
        (Distinct, Frequencies, Missing, Total) = (values, counts, missing, counts.Sum());

    /// <summary>The distinct values in ascending order, without NaN.</summary>
    public IReadOnlyList<double> Values => Distinct.AsReadOnly();

    /// <summary>How often each of <see cref="Values"/> occurs; never 0.</summary>
    public IReadOnlyList<long> Counts => Frequencies.AsReadOnly();

    /// <summary>The sum of <see cref="Counts"/>.</summary>
    public long Total { get; }

    /// <summary>The count of NaN, to which a test applies its <see cref="NaNPolicy"/>.</summary>
    public long Missing { get; }

    internal double[] Distinct { get; }

    internal long[] Frequencies { get; }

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

    /// <summary>Makes a table from rows in any order. The counts of a repeated value add up.</summary>
    /// <param name="rows">
    /// Each a value, with NaN for a missing one, and its count. The counts are from 0 up, and at most 10¹⁵ in all.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table, which may be empty.</returns>
    /// <exception cref="ArgumentException">A count is negative, or the total is too large.</exception>
    public static FrequencyTable Of(IEnumerable<(double Value, long Count)> rows, CancellationToken cancellationToken = default)
    {
        (double Value, long Count)[] given = Sequences.AsSpan(rows, cancellationToken).ToArray();
        return Gather(
            Array.ConvertAll(given, row => row.Value),
            Array.ConvertAll(given, row => row.Count),
            nameof(rows),
            cancellationToken);
    }

    /// <summary>Counts the values of a sample.</summary>
    /// <param name="values">The sample, with NaN for a missing value.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table, which may be empty.</returns>
    public static FrequencyTable Tally(ReadOnlySpan<double> values, CancellationToken cancellationToken = default)
    {
        ReadOnlySpan<double> present = MissingValues.Without(values);
        using var ranked = RankedSample.ByPosition(present, cancellationToken);
        (var distinct, var counts) = (new double[ranked.Ties.Groups], new long[ranked.Ties.Groups]);
        for (int level = 0, start = 0; level < counts.Length; start += ranked.Ties[level++])
        {
            cancellationToken.ThrowIfCancellationRequested();
            (distinct[level], counts[level]) = (ranked.Entries[start].Value, ranked.Ties[level]);
        }

        return new(distinct, counts, values.Length - present.Length);
    }

    /// <summary>Counts the values of a list or sequence.</summary>
    /// <inheritdoc cref="Tally(ReadOnlySpan{double}, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static FrequencyTable Tally(IEnumerable<double> values, CancellationToken cancellationToken = default) =>
        Tally(Sequences.AsSpan(values, cancellationToken), cancellationToken);

    /// <summary>Adds up tables, such as those of several shards.</summary>
    /// <param name="tables">Any number of tables, with at most 10¹⁵ values in all.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The table of all their values.</returns>
    /// <exception cref="ArgumentException">A table is null, or the total is too large.</exception>
    public static FrequencyTable Merge(IEnumerable<FrequencyTable> tables, CancellationToken cancellationToken = default)
    {
        (List<double> values, List<long> counts) = ([], []);
        foreach (FrequencyTable table in Sequences.AsSpan(tables, cancellationToken))
        {
            ArgumentNullException.ThrowIfNull(table, nameof(tables));
            values.AddRange([double.NaN, .. table.Distinct]);
            counts.AddRange([table.Missing, .. table.Frequencies]);
        }

        return Gather([.. values], [.. counts], nameof(tables), cancellationToken);
    }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Frequency table: n = {Total}, distinct = {Distinct.Length}, missing = {Missing}");

    /// <summary>The data written out.</summary>
    internal double[] Expand() => [.. Distinct.SelectMany((value, i) => Enumerable.Repeat(value, (int)Frequencies[i]))];

    private static FrequencyTable Gather(ReadOnlySpan<double> values, ReadOnlySpan<long> counts, string parameter, CancellationToken token)
    {
        (var kept, var weights, int rows, long total, long missing) = (new double[values.Length], new long[values.Length], 0, 0, 0);
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (counts[i] < 0 || counts[i] > LargestTotal - total)
            {
                throw new ArgumentException(
                    counts[i] < 0 ? $"{parameter}[{i}] is a negative count." : $"The total of {parameter} is over 10^15.",
                    parameter);
            }

            (kept[rows], weights[rows], total) = (values[i], counts[i], total + counts[i]);
            missing += double.IsNaN(values[i]) ? counts[i] : 0;
            rows += double.IsNaN(values[i]) || counts[i] == 0 ? 0 : 1;
        }

        using var ranked = RankedSample.ByPosition(kept.AsSpan(0, rows), token);
        (var distinct, var sums) = (new double[ranked.Ties.Groups], new long[ranked.Ties.Groups]);
        for (int level = 0, start = 0; level < sums.Length; start += ranked.Ties[level++])
        {
            token.ThrowIfCancellationRequested();
            foreach (SortEntry entry in ranked.Entries.Slice(start, ranked.Ties[level]))
            {
                (distinct[level], sums[level]) = (entry.Value, sums[level] + weights[entry.Tag]);
            }
        }

        return new(distinct, sums, missing);
    }
}
