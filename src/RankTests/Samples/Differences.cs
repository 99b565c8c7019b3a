namespace RankTests;

/// <summary>Subtracts samples of doubles. A NaN passes through, so that it is reported or omitted under its own index.</summary>
internal static class Differences
{
    /// <summary>values − shift.</summary>
    public static ReadOnlySpan<double> Shift(
        ReadOnlySpan<double> values,
        double shift,
        string parameter,
        DifferencePart part,
        CancellationToken token)
    {
        if (shift == 0)
        {
            return values;
        }

        var shifted = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            shifted[i] = DecimalArithmetic.Subtract(values[i], shift, 0);
            if (part == DifferencePart.Magnitude && double.IsInfinity(shifted[i]) && double.IsFinite(values[i]))
            {
                throw DataFault.Of($"{parameter}[{i}] − NullShift overflows. Rescale the data.", parameter);
            }
        }

        return shifted;
    }

    /// <summary>The same for a table.</summary>
    public static FrequencyTable Shift(
        FrequencyTable table, double shift, string parameter, DifferencePart part, CancellationToken token) =>
        shift == 0 ? table : FrequencyTable.Of(Shift(table.Distinct, shift, parameter, part, token), table.Frequencies, token);

    /// <summary>The magnitudes of a table's values of one sign.</summary>
    public static FrequencyTable Magnitudes(FrequencyTable table, int sign, CancellationToken token) => FrequencyTable.Of(
        table.Distinct.Zip(table.Frequencies, (value, count) => (Math.Abs(value), Math.Sign(value) == sign ? count : 0)),
        token);

    /// <summary>x − y − shift. ∞ − ∞ is a missing value.</summary>
    public static double[] Of(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double shift,
        NaNPolicy policy,
        DifferencePart part,
        CancellationToken token)
    {
        var differences = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (double.IsInfinity(x[i]) && x[i] == y[i] && policy != NaNPolicy.Omit)
            {
                throw DataFault.Of(
                    $"x[{i}] and y[{i}] are the same infinity, so their difference is undefined. NaNPolicy.Omit leaves such pairs out.",
                    nameof(x));
            }

            differences[i] = DecimalArithmetic.Subtract(x[i], y[i], shift);
            if (part == DifferencePart.Magnitude && double.IsInfinity(differences[i]) && double.IsFinite(x[i]) && double.IsFinite(y[i]))
            {
                throw DataFault.Of($"x[{i}] − y[{i}] overflows. Rescale the data.", nameof(x));
            }
        }

        return differences;
    }

    /// <summary>largest − smallest, where equal infinities give 0.</summary>
    public static double[] Ranges(ReadOnlySpan<double> largest, ReadOnlySpan<double> smallest, string parameter, CancellationToken token)
    {
        var ranges = new double[largest.Length];
        for (int i = 0; i < ranges.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            ranges[i] = largest[i] == smallest[i] ? 0 : DecimalArithmetic.Subtract(largest[i], smallest[i], 0);
            if (double.IsInfinity(ranges[i]) && double.IsFinite(largest[i]) && double.IsFinite(smallest[i]))
            {
                throw DataFault.Of($"The range of a block of {parameter} overflows. Rescale the data.", parameter);
            }
        }

        return ranges;
    }

    /// <summary>Numbers with the signs of x − y, where equal infinities tie.</summary>
    public static double[] Signs(ReadOnlySpan<double> x, ReadOnlySpan<double> y, CancellationToken token)
    {
        var signs = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            signs[i] = x[i] == y[i] ? 0 : x[i] - y[i];
        }

        return signs;
    }

    public static int CountPositive(ReadOnlySpan<double> differences)
    {
        int count = 0;
        foreach (double difference in differences)
        {
            count += difference > 0 ? 1 : 0;
        }

        return count;
    }
}
