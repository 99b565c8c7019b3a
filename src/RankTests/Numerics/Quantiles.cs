namespace RankTests;

/// <summary>Points with a given upper tail, from <see cref="Tails"/>. MathNet's t and χ² quantiles fail far out.</summary>
internal static class Quantiles
{
    public static double Normal(double tail) => -MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Min(tail, 1 - 1e-16));

    /// <summary>The same for a tail that may have underflowed.</summary>
    public static double Normal(Chance tail) =>
        tail.Value > 1e-300 ? Normal(tail.Value) : Math.Sqrt((-2 * tail.Log) - Math.Log(-4 * Math.PI * tail.Log));

    public static double Student(double tail, double degreesOfFreedom) =>
        tail > 0.5 ? -Student(1 - tail, degreesOfFreedom) : Of(t => Tails.Student(t, degreesOfFreedom), tail);

    /// <summary>The point from 0 up at which a falling tail reaches a share.</summary>
    public static double Of(Func<double, Chance> upperTail, double tail) => Doubles.Last(1e-100, 1e100, x => upperTail(x).Value >= tail);
}
