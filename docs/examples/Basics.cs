using RankTests.Exact;

namespace RankTests.Examples;

internal static class Basics
{
    public static Example[] All =>
    [
        new("First steps: is the new release faster?", FirstSteps),
        new("Two samples, and pairs", Location),
        new("Ratings with missing values", Conventions),
        new("Matching the p-value of R and SciPy", Peers),
        new("Ranks", Ranking),
        new("The p-value of rare events", RareEvents),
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

    public static void Location()
    {
        // Milliseconds for each request, from two builds.
        double[] oldBuild = [120, 135, 128, 142, 135, 410, 131, 150, 126, 138];
        double[] newBuild = [118, 122, 109, 128, 115, 131, 120, 112, 260];

        var result = WilcoxonRankSum.Test(newBuild, oldBuild);
        Console.WriteLine(result);
        Console.WriteLine($"The new build is the slower in {result.ProbabilityOfSuperiority:0%} of pairs.");

        // Milliseconds for the same ten queries, before and after adding an index.
        double[] before = [48, 112, 35, 260, 74, 19, 91, 150, 62, 40];
        double[] after = [41, 87, 35, 198, 70, 21, 73, 119, 53, 34];

        Console.WriteLine(WilcoxonSignedRank.TestPaired(after, before));
        Console.WriteLine(Sign.TestPaired(after, before));
    }

    public static void Conventions()
    {
        // Ratings from one star to five. Null is a user who gave none.
        List<int?> newPage = [5, 4, null, 5, 4, 5, 3, 5];
        List<int?> oldPage = [3, 4, 2, 3, null, 4, 3, 1];

        var result = WilcoxonRankSum.Test(newPage, oldPage, new() { Alternative = Alternative.Greater, NaNPolicy = NaNPolicy.Omit });
        Console.WriteLine(result);
        Console.WriteLine($"{result.Size} ratings used, {result.Omitted} omitted");
    }

    public static void Peers()
    {
        double[] x = [190, 176, 198, 204, 181, 215, 187];
        double[] y = [212, 198, 251, 240, 198, 305, 226, 233];

        Console.WriteLine(WilcoxonRankSum.Test(x, y));
        Console.WriteLine(WilcoxonRankSum.Test(x, y, new() { Method = PValueMethod.Asymptotic }));
    }

    public static void Ranking()
    {
        double[] values = [20, 10, 30, 20];
        Console.WriteLine(string.Join(' ', Ranks.Of(values)));
        Console.WriteLine(string.Join(' ', Ranks.Of(values, TieMethod.Dense)));
    }

    public static void RareEvents()
    {
        // Errors in each visit: 2 of 20 canary visits had one, and 5 of 1,000 others.
        int[] canary = [1, 1, .. new int[18]];
        int[] baseline = [1, 1, 1, 1, 1, .. new int[995]];

        Console.WriteLine(WilcoxonRankSum.Test(canary, baseline));
        Console.WriteLine(WilcoxonRankSum.Test(canary, baseline, new() { Method = PValueMethod.Asymptotic }));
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
