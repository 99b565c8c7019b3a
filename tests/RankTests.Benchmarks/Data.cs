using MathNet.Numerics.Distributions;

namespace RankTests.Benchmarks;

/// <summary>Seeded input.</summary>
internal static class Data
{
    public static double[] Normal(int n, int seed = 1)
    {
        var values = new double[n];
        new Normal(new Random(seed)).Samples(values);
        return values;
    }

    public static double[] Normal(int n, Func<double, double> map, int seed = 1) => [.. Normal(n, seed).Select(map)];

    public static double[][] Samples(int count, int size) => [.. Enumerable.Range(1, count).Select(seed => Normal(size, seed))];

    public static double[][] Samples(int count, int size, Func<double, double> map) =>
        [.. Enumerable.Range(1, count).Select(seed => Normal(size, map, seed))];
}
