using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>A seeded regression of the kinds that are hard on a solver: local or ill-conditioned columns, and tied responses.</summary>
internal sealed record HardModel(string Name, double[] Y, double[][] X, double[] Tested, double Tau)
{
    public static string[] Designs { get; } =
        ["B-splines", "truncated powers", "bumps", "polynomials", "dummies", "interactions", "skewed", "nearly collinear"];

    public static string[] Responses { get; } = ["continuous", "counts", "flags", "five-point", "zero-inflated"];

    /// <summary>From 2 to 40 columns, more often few than many, and from 3 to 12 rows for each.</summary>
    public static HardModel Of(int seed)
    {
        var random = new Random(seed);
        int columns = (int)(2 * Math.Pow(20.5, Math.Pow(random.NextDouble(), 1.3)));
        int rows = 20 + (int)(columns * 3 * Math.Pow(4, Math.Pow(random.NextDouble(), 2)));
        return Of(random, Designs[seed % Designs.Length], Responses[seed % Responses.Length], rows, columns);
    }

    public static HardModel Of(Random random, string design, string response, int rows, int columns)
    {
        bool grid = random.Next(4) == 0;
        double[] t = [.. Enumerable.Range(0, rows).Select(i => (i + (grid ? 0.5 : random.NextDouble())) / rows)];
        t = random.Next(2) == 0 && rows > 8 * columns ? [.. t.Select(_ => random.NextDouble())] : t;
        double[][] x = Design(random, design, t, columns);
        double swing = random.Next(3);
        double level = random.NextDouble();
        double[] y = [.. t.Select(at => Response(random, response, level, swing * Math.Sin(7 * at)))];
        double tau = random.GetItems([0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.01 + (0.98 * random.NextDouble())], 1)[0];
        return new($"{response} on {columns} {design}, n = {rows}", y, x, random.Draw(rows), tau);
    }

    /// <summary>One response. The level, from 0 to 1, sets how rare the events are, and the signal moves them.</summary>
    public static double Response(Random random, string kind, double level, double signal) => kind switch
    {
        "continuous" => signal + StudentT.Sample(random, 0, 1, 1 + (10 * level)),
        "counts" => Poisson.Sample(random, 0.1 * Math.Pow(40, level) * Math.Exp(signal)),
        "flags" => Bernoulli.Sample(random, 1 / (1 + Math.Exp((3.5 * (1 - level)) - signal))),
        "five-point" => Math.Clamp(Math.Round(Normal.Sample(random, 3 + (2 * level) + signal, 1)), 1, 5),
        _ => Response(random, "flags", level, signal) * Math.Round(LogNormal.Sample(random, 3, 1.5), 2),
    };

    /// <summary>The rows and the columns in reverse order.</summary>
    public HardModel Reversed() => this with
    {
        Y = [.. Y.Reverse()],
        X = [.. X.Reverse().Select(column => column.Reverse().ToArray())],
        Tested = [.. Tested.Reverse()],
    };

    public override string ToString() => FormattableString.Invariant($"{Name}, tau = {Tau}");

    private static double[][] Design(Random random, string kind, double[] t, int columns)
    {
        int degree = Math.Min(columns, random.GetItems([1, 2, 3, 3], 1)[0]);
        double[] common = random.Draw(t.Length);
        double closeness = Math.Pow(10, -2 - (5 * random.NextDouble()));
        double[][] Each(Func<double[], IEnumerable<double>> column) =>
            [.. Enumerable.Range(0, columns).Select(_ => column(random.Draw(t.Length)).ToArray())];
        return kind switch
        {
            "B-splines" => Bases.BSplines(t, columns, degree),
            "truncated powers" => Bases.TruncatedPowers(t, columns, degree),
            "bumps" => Bases.Bumps(t, columns, 0.4 + random.NextDouble()),
            "polynomials" => Bases.Polynomials(t, columns),
            "dummies" => Factors(random, t.Length, columns),
            "interactions" => Interactions(random, t, columns),
            "skewed" => Each(z => z.Select(value => Math.Exp(degree * value))),
            _ => Each(z => z.Zip(common, (own, shared) => shared + (closeness * own))),
        };
    }

    // One factor, or two with additive effects.
    private static double[][] Factors(Random random, int rows, int columns)
    {
        int second = random.Next(2) * columns / 3;
        double[][] Factor(int count) =>
            Bases.Dummies(random.Shuffled(Enumerable.Range(0, rows).Select(i => (double)(i % (count + 1)))), count);
        return [.. Factor(columns - second), .. Factor(second)];
    }

    // A factor whose levels each have a slope of their own.
    private static double[][] Interactions(Random random, double[] t, int columns)
    {
        double[] levels = random.Shuffled(t.Select((_, i) => (double)(i % ((columns / 2) + 1))));
        double[][] dummies = Bases.Dummies(levels, columns / 2);
        double[][] all = [t, .. dummies, .. dummies.Select(dummy => dummy.Zip(t, (d, at) => d * at).ToArray())];
        return all[..columns];
    }
}
