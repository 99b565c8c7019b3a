using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Arithmetic on vectors of a few coefficients, too short for a library call to pay.</summary>
internal static class SmallVector
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    /// <summary>target += factor × source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (int k = 0; k < target.Length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    /// <summary>Σ |aₖ|: a measure of size that, having no squares, cannot overflow early.</summary>
    public static double Size(ReadOnlySpan<double> a)
    {
        double sum = 0;
        foreach (double value in a)
        {
            sum += Math.Abs(value);
        }

        return sum;
    }

    /// <summary>The Euclidean length, for entries of any size.</summary>
    public static double Length(ReadOnlySpan<double> a)
    {
        double size = Size(a);
        double sum = 0;
        foreach (double value in a)
        {
            sum += (value / size) * (value / size);
        }

        return size > 0 ? size * Math.Sqrt(sum) : size;
    }

    /// <summary>The Euclidean distance, in units that keep its squares in range.</summary>
    public static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double unit)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            double difference = (a[k] - b[k]) / unit;
            sum += difference * difference;
        }

        return Math.Sqrt(sum);
    }
}
