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

    /// <summary>Normal values with a shift and a spread, made into data of the kinds that services have.</summary>
    public static double[] Shaped(this Random random, int n, string shape, double shift, double spread = 1) =>
        [.. Enumerable.Range(0, n).Select(_ => InShape(Normal.Sample(random, shift, spread), shape))];

    /// <summary>The same for a series, whose normal values have a level at each index, and a correlation with the one before.</summary>
    public static double[] Series(this Random random, int n, string shape, Func<int, double>? level = null, double correlation = 0)
    {
        double noise = Normal.Sample(random, 0, 1);
        double Next() => noise = (correlation * noise) + Normal.Sample(random, 0, Math.Sqrt(1 - (correlation * correlation)));
        return [.. Enumerable.Range(0, n).Select(i => InShape(Next() + (level?.Invoke(i) ?? 0), shape))];
    }

    /// <summary>The same in clusters, within which the normal values have a correlation of 0.3. Unequal sizes are lognormal.</summary>
    public static (double[] Values, int[] Clusters) Clustered(
        this Random random, int count, string sizes, string shape, int first, double shift = 0)
    {
        int Size() => sizes == "unequal" ? 1 + (int)LogNormal.Sample(random, 1.5, 1) : int.Parse(sizes, null);
        double[][] clusters = [.. Enumerable.Range(0, count)
            .Select(_ => random.Shaped(Size(), shape, Normal.Sample(random, shift, Math.Sqrt(0.3)), Math.Sqrt(0.7)))];
        return ([.. clusters.SelectMany(values => values)], [.. clusters.SelectMany((values, c) => values.Select(_ => first + c))]);
    }

    /// <summary>A distribution of errors. The uniform and Laplace laws have the scales of Henderson's power contest.</summary>
    public static IContinuousDistribution Law(string shape, Random? random = null) => shape switch
    {
        "normal" => new Normal(0, 1, random),
        "logistic" => new Logistic(0, 1, random),
        "uniform" => new ContinuousUniform(-1.5, 1.5, random),
        "Laplace" => new Laplace(0, Math.Sqrt(0.5), random),
        "Cauchy" => new Cauchy(0, 1, random),
        "exponential" => new Exponential(1, random),
        "lognormal" => new LogNormal(0, 1, random),
        _ => new StudentT(0, 1, int.Parse(shape[1..], null), random),
    };

    public static double[] Run(int count, double from = 1, double step = 1) =>
        [.. Enumerable.Range(0, count).Select(i => from + (i * step))];

    /// <summary>The row and the column of each item in a table of counts.</summary>
    public static (int[] X, int[] Y) Pairs(int[][] table) => (
        [.. table.SelectMany((row, r) => Enumerable.Repeat(r, row.Sum()))],
        [.. table.SelectMany(Values)]);

    /// <summary>Each of 0, 1, 2 … as often as its count says.</summary>
    public static int[] Values(int[] counts) => [.. counts.SelectMany((count, value) => Enumerable.Repeat(value, count))];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] copy = [.. items];
        random.Shuffle(copy);
        return copy;
    }

    private static double InShape(double z, string shape) => shape switch
    {
        "untied" => z,
        "one decimal" => Math.Round(z, 1) + 0.0,
        "five-point" => Math.Clamp(Math.Round(z + 3), 1, 5),
        "Poisson" => z < 0.65 ? 0 : Math.Floor(z + 0.35),
        "rare flags" => z > 2.33 ? 1 : 0,
        "95% zeros" => z > 1.645 ? Math.Round(Math.Exp(2 * z)) : 0,
        "zeros between signs" => Math.Abs(z) > 1.96 ? Math.Round(10 * z) : 0,
        _ => throw new ArgumentException($"No such shape: {shape}.", nameof(shape)),
    };
}
