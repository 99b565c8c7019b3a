using System.Globalization;

namespace RankTests;

/// <summary>
/// Subtracts samples of any type that can be subtracted. Floating-point types and int go through <see cref="Differences"/>.
/// Other integers, decimals and time spans are subtracted exactly as decimals, and then coded by order.
/// </summary>
internal static class Quantities
{
    /// <summary>Codes for x − shift and y on one scale. Missing values stay in, as NaN.</summary>
    public static SamplePair ShiftedCodes<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, double shift, CancellationToken token)
    {
        if (shift == 0)
        {
            return OrderCodes.Of(x, y, token);
        }

        return OrderCodes.FitsDouble<T>()
            ? new(
                Differences.Shift(OrderCodes.Typed(x, token), shift, nameof(x), DifferencePart.Magnitude, token),
                OrderCodes.Typed(y, token))
            : OrderCodes.Of<decimal?>(Subtract(x, [], Offset<T>(shift), nameof(x), token), Subtract(y, [], 0, nameof(y), token), token);
    }

    /// <summary>Stand-ins for the values less the null shift, with the policy on missing values applied.</summary>
    public static ReadOnlySpan<double> OneSample<T>(
        ReadOnlySpan<T> differences,
        double nullShift,
        NaNPolicy policy,
        DifferencePart part,
        CancellationToken token) =>
        MissingValues.Apply(policy, SignedCodes(differences, nullShift, part, token), nameof(differences));

    /// <summary>The same with missing values left in, as NaN.</summary>
    public static ReadOnlySpan<double> SignedCodes<T>(
        ReadOnlySpan<T> differences,
        double nullShift,
        DifferencePart part,
        CancellationToken token) =>
        OrderCodes.FitsDouble<T>()
            ? Differences.Shift(OrderCodes.Typed(differences, token), nullShift, nameof(differences), part, token)
            : SignedCodes(Subtract(differences, [], Offset<T>(nullShift), nameof(differences), token), part, token);

    /// <summary>Stand-ins for x − y less the null shift, with the policy on missing values applied.</summary>
    public static ReadOnlySpan<double> Paired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        double nullShift,
        NaNPolicy policy,
        DifferencePart part,
        CancellationToken token) =>
        MissingValues.Apply(policy, PairedCodes(x, y, nullShift, policy, part, token), nameof(x));

    /// <summary>The same with missing values left in, as NaN, once the policy has allowed them.</summary>
    public static double[] PairedCodes<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        double nullShift,
        NaNPolicy policy,
        DifferencePart part,
        CancellationToken token)
    {
        MissingValues.CheckPairs(policy, x, y);
        if (part == DifferencePart.Sign && nullShift == 0)
        {
            SamplePair codes = OrderCodes.Of(x, y, token);
            return Differences.Signs(codes.X, codes.Y, token);
        }

        return OrderCodes.FitsDouble<T>()
            ? Differences.Of(OrderCodes.Typed(x, token), OrderCodes.Typed(y, token), nullShift, policy, part, token)
            : SignedCodes(Subtract(x, y, Offset<T>(nullShift), nameof(x), token), part, token);
    }

    /// <summary>Stand-ins for largest − smallest, of which none is missing. Equal infinities have a range of 0.</summary>
    public static double[] RangeCodes<T>(ReadOnlySpan<T> largest, ReadOnlySpan<T> smallest, string parameter, CancellationToken token) =>
        OrderCodes.FitsDouble<T>()
            ? Differences.Ranges(OrderCodes.Typed(largest, token), OrderCodes.Typed(smallest, token), parameter, token)
            : SignedCodes(Subtract(largest, smallest, 0, parameter, token), DifferencePart.Magnitude, token);

    /// <summary>
    /// The values themselves less an origin, for an estimate. Floats keep the decimals that were typed, and missing values stay in, as NaN.
    /// </summary>
    public static ReadOnlySpan<double> Numbers<T>(ReadOnlySpan<T> values, decimal origin, string parameter, CancellationToken token) =>
        OrderCodes.FitsDouble<T>() ? OrderCodes.Typed(values, token) : Nearest(Subtract(values, [], origin, parameter, token));

    /// <summary>The same for x − y, once the policy has allowed any missing values.</summary>
    public static ReadOnlySpan<double> PairedNumbers<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, NaNPolicy policy, CancellationToken token)
    {
        MissingValues.CheckPairs(policy, x, y);
        return OrderCodes.FitsDouble<T>()
            ? Differences.Of(OrderCodes.Typed(x, token), OrderCodes.Typed(y, token), 0, policy, DifferencePart.Magnitude, token)
            : Nearest(Subtract(x, y, 0, nameof(x), token));
    }

    /// <summary>The nearest doubles of any type of number, with NaN for null.</summary>
    public static double[] Doubles<T>(IEnumerable<T> values, string parameter, CancellationToken token) =>
        OrderCodes.TypedNumbers(Sequences.AsSpan(values, token, parameter), parameter, token).ToArray();

    /// <summary>A value near the median of a sample that is subtracted in decimal; otherwise 0.</summary>
    public static decimal Origin<T>(ReadOnlySpan<T> values, string parameter)
    {
        var some = new List<decimal>();
        for (int i = 0; i < values.Length && !OrderCodes.FitsDouble<T>(); i += values[i] is null ? 1 : (values.Length / 256) + 1)
        {
            some.AddRange(AsDecimal(values[i], parameter) is decimal known ? [known] : []);
        }

        // Of two middle values, the smaller in size is the safer.
        some.Sort();
        return some.Count == 0 ? 0 : decimal.MinMagnitude(some[(some.Count - 1) / 2], some[some.Count / 2]);
    }

    private static double[] Nearest(decimal?[] numbers) => Array.ConvertAll(numbers, number => (double?)number ?? double.NaN);

    // x − y − offset, where an empty y stands for zeros.
    private static decimal?[] Subtract<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, decimal offset, string parameter, CancellationToken token)
    {
        var differences = new decimal?[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            try
            {
                differences[i] = AsDecimal(x[i], parameter) - (y.IsEmpty ? 0 : AsDecimal(y[i], parameter)) - offset;
            }
            catch (OverflowException exception)
            {
                throw DataFault.Of($"The difference at {parameter}[{i}] overflows a decimal.", parameter, exception);
            }
        }

        return differences;
    }

    private static decimal Offset<T>(double shift) => shift == 0 ? 0 : ShiftAsDecimal<T>(shift, "options");

    private static decimal ShiftAsDecimal<T>(double shift, string parameter)
    {
        if (OrderCodes.Is<T, TimeSpan>())
        {
            throw new ArgumentException("NullShift has no unit. Convert the time spans to numbers in the unit of the shift.", parameter);
        }

        bool fits = decimal.TryParse(
            shift.ToString(CultureInfo.InvariantCulture),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out decimal value);
        return fits && value != 0
            ? value
            : throw new ArgumentOutOfRangeException(parameter, shift, "NullShift is outside the range of a decimal.");
    }

    private static decimal? AsDecimal<T>(T value, string parameter) => value switch
    {
        null => null,
        decimal number => number,
        nint number => number,
        nuint number => number,
        long number => number,
        TimeSpan span => span.Ticks,
        sbyte or byte or short or ushort or int or uint or ulong => Convert.ToDecimal(value, CultureInfo.InvariantCulture),
        _ => throw new ArgumentException(
            $"This call subtracts, which needs numbers of at most 64 bits, decimals or time spans, but {parameter} holds {typeof(T)}. " +
            "Sign.TestPaired, WilcoxonRankSum.Test and Friedman.Test need only order when there is no null shift.",
            parameter),
    };

    // Doubles with the same signs and, if needed, the same order of magnitudes.
    private static double[] SignedCodes(decimal?[] differences, DifferencePart part, CancellationToken token)
    {
        var codes = new double[differences.Length];
        var magnitudes = new decimal[differences.Length];
        for (int i = 0; i < codes.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            codes[i] = differences[i] is decimal known ? Math.Sign(known) : double.NaN;
            magnitudes[i] = Math.Abs(differences[i] ?? 0);
        }

        if (part == DifferencePart.Magnitude)
        {
            ReadOnlySpan<double> order = OrderCodes.Of<decimal>(magnitudes, nameof(differences), token);
            for (int i = 0; i < codes.Length; i++)
            {
                codes[i] *= order[i] + 1;
            }
        }

        return codes;
    }
}
