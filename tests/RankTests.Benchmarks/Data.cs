using MathNet.Numerics.Distributions;

namespace RankTests.Benchmarks;

/// <summary>Seeded input.</summary>
internal static class Data
{
    /// <summary>Ways to turn a normal value into the kinds of data that services have.</summary>
    public static OrderedDictionary<string, Func<double, double>> Shapes { get; } = new()
    {
        ["untied"] = z => z,
        ["one decimal"] = z => Math.Round(z, 1),
        ["five-point"] = z => Math.Clamp(Math.Round(z), -2, 2),
        ["small counts"] = z => Math.Max(0, Math.Floor(z + 0.35)),
        ["rare flags"] = z => z > 2.33 ? 1 : 0,
        ["70% zeros"] = z => z > 0.52 ? z : 0,
        ["95% zeros"] = z => z > 1.645 ? Math.Round(Math.Exp(2 * z)) : 0,
        ["zeros between signs"] = z => Math.Abs(z) > 1.96 ? Math.Round(10 * z) : 0,
    };

    /// <summary>One of those, or whole latencies around 100 ms.</summary>
    public static Func<double, double> Shape(string name) =>
        name == "whole latencies" ? z => Math.Round(100 * Math.Exp(0.3 * z)) : Shapes[name];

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
