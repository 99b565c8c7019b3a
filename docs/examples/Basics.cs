using RankTests.Exact;

namespace RankTests.Examples;

internal static class Basics
{
    public static Example[] All =>
    [
        new("First steps: is the new release faster?", FirstSteps),
        new("Ranks", Ranking),
        new("A Monte Carlo p-value", MonteCarlo),
        new("An exact distribution", Distribution),
    ];

    public static void FirstSteps()
    {
        double[] before = [212, 198, 251, 240, 198, 305, 226, 233];
        double[] after = [190, 176, 198, 204, 181, 215, 187];

        var result = WilcoxonRankSum.Test(after, before);
        Console.WriteLine(result);
        Console.WriteLine(HodgesLehmann.Shift(after, before));
        Console.WriteLine($"P(after > before) = {result.ProbabilityOfSuperiority:0.00}");
    }

    public static void Ranking()
    {
        double[] values = [20, 10, 30, 20];
        Console.WriteLine(string.Join(' ', Ranks.Of(values)));
        Console.WriteLine(string.Join(' ', Ranks.Of(values, TieMethod.Dense)));
    }

    public static void MonteCarlo()
    {
        int[][] ratings = [[3, 4, 4, 5, 2, 4, 5], [2, 3, 3, 1, 4, 2], [3, 5, 4, 4, 3, 5, 5]];
        var result = KruskalWallis.Test(ratings, new()
        {
            Method = PValueMethod.MonteCarlo,
            MonteCarlo = new() { Resamples = 99_999, Seed = 1 },
        });
        Console.WriteLine(result);
        Console.WriteLine($"standard error {result.MonteCarlo!.StandardError:0.0000}");
    }

    public static void Distribution()
    {
        var u = new RankSumDistribution(10, 12);
        Console.WriteLine($"P(U <= 30) = {u.LowerTail(30):0.0000}");
        Console.WriteLine($"At a two-sided 5%, reject when U <= {u.LowerCriticalValue(0.025)} or U >= {u.UpperCriticalValue(0.025)}");
    }
}
