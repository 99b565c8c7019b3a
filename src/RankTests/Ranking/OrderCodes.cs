using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>
/// Stands doubles in for values of any ordered type, with the same order and the same ties, so that every test is written once.
/// A null becomes NaN, and so is missing.
/// </summary>
internal static class OrderCodes
{
    private const long LargestWholeDouble = 1L << 53;

    public static ReadOnlySpan<double> Of<T>(ReadOnlySpan<T> values, string parameter, CancellationToken token)
    {
        if (typeof(T) == typeof(double))
        {
            return Unsafe.BitCast<ReadOnlySpan<T>, ReadOnlySpan<double>>(values);
        }

        var codes = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (AsExactDouble(values[i]) is not double code)
            {
                NumberInOrder(values, codes, parameter, token);
                break;
            }

            codes[i] = code;
        }

        return codes;
    }

    /// <summary>Codes two samples on one scale.</summary>
    public static SamplePair Of<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, CancellationToken token)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Of(x, nameof(x), token), Of(y, nameof(y), token));
        }

        var pooled = new T[x.Length + y.Length];
        Sequences.Copy(x, pooled, token);
        Sequences.Copy(y, pooled.AsSpan(x.Length), token);
        ReadOnlySpan<double> codes = Of<T>(pooled, nameof(x), token);
        return new(codes[..x.Length], codes[x.Length..]);
    }

    /// <summary>
    /// The values themselves, to the nearest double, for a call that needs more than their order. Time spans are in ticks.
    /// </summary>
    public static ReadOnlySpan<double> Numbers<T>(ReadOnlySpan<T> values, string parameter, CancellationToken token)
    {
        var numbers = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            numbers[i] = AsExactDouble(values[i]) ?? values[i] switch
            {
                TimeSpan span => span.Ticks,
                nint or nuint or Int128 or UInt128 or BigInteger =>
                    double.Parse(Text.Label(values[i])!, CultureInfo.InvariantCulture),
                decimal or long or ulong or ushort or sbyte or bool => Convert.ToDouble(values[i], CultureInfo.InvariantCulture),
                _ => throw new ArgumentException($"This call needs numbers, but {parameter} holds {values[i]!.GetType()}.", parameter),
            };
        }

        Arguments.CheckNotInfinite(numbers, parameter);
        return numbers;
    }

    /// <summary>
    /// The float 22.3f widens to 22.299999237…, so a sample of short floats goes through its digits to become doubles like 22.3.
    /// A sample that needs more digits than can be typed into its type was computed, and keeps its binary values.
    /// </summary>
    public static ReadOnlySpan<double> Typed<T>(ReadOnlySpan<T> values, CancellationToken token)
    {
        ReadOnlySpan<double> widened = Of(values, nameof(values), token);
        if (!Is<T, float>() && !Is<T, Half>())
        {
            return widened;
        }

        var typed = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            typed[i] = double.Parse(
                widened[i].ToString(Is<T, float>() ? "G7" : "G3", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture);
            if (!widened[i].Equals(Is<T, float>() ? (float)typed[i] : (double)(Half)typed[i]))
            {
                return widened;
            }
        }

        return typed;
    }

    /// <summary>The values of any type of number, with floats as they were typed. Those of a floating-point type may be infinite.</summary>
    public static ReadOnlySpan<double> TypedNumbers<T>(ReadOnlySpan<T> values, string parameter, CancellationToken token) =>
        FitsDouble<T>() ? Typed(values, token) : Numbers(values, parameter, token);

    /// <summary>A value as a result shows it: a number, the ticks of a time span, or an enum's number. Null for anything else.</summary>
    public static double? Shown<T>(T value, CancellationToken token)
    {
        double shown = value switch
        {
            Enum member => Convert.ToDouble(member, CultureInfo.InvariantCulture),
            TimeSpan or decimal or long or ulong or ushort or sbyte or bool or nint or nuint => Numbers([value], nameof(value), token)[0],
            _ => AsExactDouble(value) is null ? double.NaN : Typed([value], token)[0],
        };
        return double.IsFinite(shown) ? shown + 0.0 : null;
    }

    public static bool FitsDouble<T>() => Is<T, double>() || Is<T, float>() || Is<T, Half>() || Is<T, NFloat>() || Is<T, int>();

    public static bool Is<T, TValue>()
        where TValue : struct => typeof(T) == typeof(TValue) || typeof(T) == typeof(TValue?);

    private static double? AsExactDouble<T>(T value) => value switch
    {
        null => double.NaN,
        double number => number,
        float number => number,
        Half number => (double)number,
        NFloat number => number,
        int number => number,
        uint number => number,
        short number => number,
        byte number => number,
        long number and >= -LargestWholeDouble and <= LargestWholeDouble => number,
        TimeSpan { Ticks: >= -LargestWholeDouble and <= LargestWholeDouble } span => span.Ticks,
        _ => null,
    };

    // Gives the distinct values the codes 0, 1, 2, … by the type's own comparison.
    private static void NumberInOrder<T>(ReadOnlySpan<T> values, Span<double> codes, string parameter, CancellationToken token)
    {
        var present = new (T Value, int Position)[values.Length];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            codes[i] = double.NaN;
            if (!MissingValues.IsMissing(values[i]))
            {
                present[count++] = (values[i], i);
            }
        }

        // Strings compare by code unit: a result must not depend on the culture.
        bool isText = count > 0 && present.Take(count).All(item => item.Value is string);
        Comparer<T> comparer = isText
            ? Comparer<T>.Create((a, b) => string.CompareOrdinal(a as string, b as string))
            : Comparer<T>.Default;
        try
        {
            present.AsSpan(0, count).Sort((a, b) =>
            {
                token.ThrowIfCancellationRequested();
                return comparer.Compare(a.Value, b.Value);
            });
        }
        catch (InvalidOperationException exception)
        {
            // The runtime wraps whatever a comparison throws.
            token.ThrowIfCancellationRequested();
            throw new ArgumentException(
                $"The values cannot be put in order: they are of type {typeof(T)}.",
                parameter,
                exception);
        }

        if (isText)
        {
            Numerals.CheckOrder(present.Take(count).Select(item => (string)(object)item.Value!).Distinct(), parameter, token);
        }

        for (int i = 0, code = 0; i < count; i++)
        {
            token.ThrowIfCancellationRequested();
            code += i > 0 && comparer.Compare(present[i - 1].Value, present[i].Value) != 0 ? 1 : 0;
            codes[present[i].Position] = code;
        }
    }
}
