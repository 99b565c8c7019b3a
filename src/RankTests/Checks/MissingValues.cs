using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Applies a <see cref="NaNPolicy"/>. What comes out is never empty and has no NaN; complete data are not copied.</summary>
internal static class MissingValues
{
    public static ReadOnlySpan<double> Apply(NaNPolicy policy, ReadOnlySpan<double> values, string parameter)
    {
        Arguments.CheckNotEmpty(values.Length, parameter);
        return Check(policy, values, parameter) ? Keep(values, values, parameter) : values;
    }

    /// <summary>For paired data: a row goes when either of its values is missing.</summary>
    public static SamplePair Apply(NaNPolicy policy, ReadOnlySpan<double> x, ReadOnlySpan<double> y, string nameX = "x", string nameY = "y")
    {
        Arguments.CheckSameLength(x.Length, nameX, y.Length, nameY);
        Arguments.CheckNotEmpty(x.Length, nameX);
        return Check(policy, x, nameX) | Check(policy, y, nameY) ? new(Keep(x, y, nameX), Keep(y, x, nameY)) : new(x, y);
    }

    /// <summary>The items of the rows that have both of two values.</summary>
    public static ReadOnlySpan<T> OfCompleteRows<T>(ReadOnlySpan<T> items, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var kept = new T[items.Length];
        int count = 0;
        for (int i = 0; i < items.Length; i++)
        {
            if (!double.IsNaN(x[i]) && !double.IsNaN(y[i]))
            {
                kept[count++] = items[i];
            }
        }

        return kept.AsSpan(0, count);
    }

    /// <summary>For two independent samples.</summary>
    public static SamplePair ApplyToEach(NaNPolicy policy, SamplePair samples) =>
        new(Apply(policy, samples.X, "x"), Apply(policy, samples.Y, "y"));

    /// <summary>The values that are not NaN, which may be none.</summary>
    public static ReadOnlySpan<double> Without(ReadOnlySpan<double> values) =>
        IndexOfMissing(values) < 0 ? values : Array.FindAll(values.ToArray(), value => !double.IsNaN(value));

    /// <summary>For calls that have no policy to choose.</summary>
    public static void Reject(ReadOnlySpan<double> values, string parameter)
    {
        int index = IndexOfMissing(values);
        if (index >= 0)
        {
            throw DataFault.Of($"{parameter}[{index}] is NaN or null.", parameter);
        }
    }

    /// <summary>Whether there are values to omit. Throws instead unless the policy is to omit them.</summary>
    public static bool Check<T>(NaNPolicy policy, ReadOnlySpan<T> values, string parameter)
    {
        int index = IndexOfMissing(values);
        if (index >= 0 && policy != NaNPolicy.Omit)
        {
            throw Error($"{parameter}[{index}]", parameter);
        }

        return index >= 0;
    }

    /// <summary>Refuses paired samples that differ in length, or that have a missing value which the policy does not omit.</summary>
    public static void CheckPairs<T>(NaNPolicy policy, ReadOnlySpan<T> x, ReadOnlySpan<T> y)
    {
        Arguments.CheckSameLength(x.Length, nameof(x), y.Length, nameof(y));
        Check(policy, x, nameof(x));
        Check(policy, y, nameof(y));
    }

    public static bool IsMissing<T>(T value) =>
        value is null or double.NaN or float.NaN
        || (value is Half half && Half.IsNaN(half))
        || (value is NFloat native && NFloat.IsNaN(native));

    public static ArgumentException Error(string place, string parameter) =>
        DataFault.Of($"{place} is NaN or null. Set NaNPolicy = NaNPolicy.Omit in the options to leave missing values out.", parameter);

    public static ArgumentException NothingLeft(string place, string parameter) =>
        DataFault.Of($"Nothing is left of {place} once its missing values are omitted.", parameter);

    private static ReadOnlySpan<double> Keep(ReadOnlySpan<double> values, ReadOnlySpan<double> partners, string parameter)
    {
        ReadOnlySpan<double> kept = OfCompleteRows(values, values, partners);
        return kept.Length > 0 ? kept : throw NothingLeft(parameter, parameter);
    }

    private static int IndexOfMissing<T>(ReadOnlySpan<T> values)
    {
        int index = typeof(T) == typeof(double) ? SkipNumbers(Unsafe.BitCast<ReadOnlySpan<T>, ReadOnlySpan<double>>(values)) : 0;
        while (index < values.Length && !IsMissing(values[index]))
        {
            index++;
        }

        return index < values.Length ? index : -1;
    }

    // The length of the whole vectors at the start that hold no NaN.
    private static int SkipNumbers(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        int clean = 0;
        while (clean < vectors.Length && Vector.EqualsAll(vectors[clean], vectors[clean]))
        {
            clean++;
        }

        return clean * Vector<double>.Count;
    }
}
