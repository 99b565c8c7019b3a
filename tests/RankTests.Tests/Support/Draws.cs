using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>Seeded random samples.</summary>
internal static class Draws
{
    public static double[] Draw(this Random random, int n, string shape = "normal") => [.. Enumerable.Range(0, n).Select(_ => shape switch
    {
        "normal" => Normal.Sample(random, 0, 1),
        "Cauchy" => Cauchy.Sample(random, 0, 1),
        "one decimal" => Math.Round(Normal.Sample(random, 0, 1), 1),
        "five-point" => Math.Clamp(Math.Round(Normal.Sample(random, 0, 1)), -2, 2),
        "Poisson" => Poisson.Sample(random, 0.5),
        _ => throw new ArgumentException($"No such shape: {shape}.", nameof(shape)),
    })];

    public static double[] Run(int count, double from = 1, double step = 1) =>
        [.. Enumerable.Range(0, count).Select(i => from + (i * step))];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] copy = [.. items];
        random.Shuffle(copy);
        return copy;
    }
}
