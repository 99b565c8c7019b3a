using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The checks that the runtime's own ThrowIf methods do not cover.</summary>
internal static class Arguments
{
    public static void CheckDefined<TEnum>(TEnum value, string parameter)
        where TEnum : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw new ArgumentOutOfRangeException(parameter, $"{value} is not a {typeof(TEnum).Name}.");
        }
    }

    public static void CheckShare(double? value, string name, string parameter)
    {
        if (value is not (null or (> 0 and < 1)))
        {
            throw new ArgumentOutOfRangeException(parameter, value, $"{name} must be strictly between 0 and 1.");
        }
    }

    /// <summary>No sample is large enough to tell a quantile that is nearer to 0.</summary>
    public static void CheckQuantile(double? probability, string name, string parameter)
    {
        CheckShare(probability, name, parameter);
        if (probability < 1e-16)
        {
            throw new ArgumentOutOfRangeException(parameter, probability, $"{name} must be at least 1e-16.");
        }
    }

    public static void CheckPositive(int? value, string name, string parameter)
    {
        if (value < 1)
        {
            throw new ArgumentOutOfRangeException(parameter, value, $"{name} must be at least 1.");
        }
    }

    public static void CheckPositive(double? value, string name, string parameter)
    {
        if (value is not (null or (> 0 and < double.PositiveInfinity)))
        {
            throw new ArgumentOutOfRangeException(parameter, value, $"{name} must be positive and finite.");
        }
    }

    public static void CheckDestination(Span<double> destination, int needed)
    {
        if (destination.Length < needed)
        {
            throw new ArgumentException($"destination has {destination.Length} places, but {needed} are needed.", nameof(destination));
        }
    }

    public static void CheckSameLength(int first, string firstParameter, int second, string secondParameter)
    {
        if (first != second)
        {
            throw DataFault.Of(
                $"{firstParameter} has {first} values and {secondParameter} has {second}, but they must match one to one.",
                secondParameter);
        }
    }

    public static void CheckNotEmpty(int length, string parameter)
    {
        if (length == 0)
        {
            throw DataFault.Of($"{parameter} is empty.", parameter);
        }
    }

    /// <summary>Tuples have an order, but a sample of them is nearly always a table's rows passed by mistake.</summary>
    public static void CheckNotRows<T>(string parameter)
    {
        if (typeof(T).IsAssignableTo(typeof(ITuple)))
        {
            throw new ArgumentException(
                $"{parameter} holds whole rows. For pairs of a value and a count, use FrequencyTable.Of.",
                parameter);
        }
    }

    public static void CheckGroupCount(int groups, string parameter)
    {
        if (groups < 2)
        {
            throw DataFault.Of($"At least two groups with values are needed, but {parameter} has {groups}.", parameter);
        }
    }

    public static void CheckNotInfinite(ReadOnlySpan<double> values, string parameter)
    {
        int index = values.IndexOfAny(double.NegativeInfinity, double.PositiveInfinity);
        if (index >= 0)
        {
            throw DataFault.Of(
                $"{parameter}[{index}] is infinite, but this call needs more than the order of the values.",
                parameter);
        }
    }

    public static void CheckFinite(ReadOnlySpan<double> values, string parameter)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw DataFault.Of(
                    $"{parameter}[{i}] is {(double.IsNaN(values[i]) ? "NaN" : "infinite")}, but must be finite.",
                    parameter);
            }
        }
    }
}
