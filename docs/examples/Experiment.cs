using MathNet.Numerics.Distributions;

namespace RankTests.Examples;

/// <summary>Estimates of effects, and an A/B comparison from its plan to its reading. Only the sleep data are real.</summary>
internal static class Experiment
{
    public static Example[] All =>
    [
        new("How much faster is the new release?", Estimates),
        new("Sleep: by how much do the drugs differ?", Pairs),
        new("Planning and reading an A/B comparison", PlanAndRead),
        new("Planning for ratings and for a margin", RatingsAndMargins),
        new("The power of a lack-of-fit test", Limits),
    ];

    public static void Estimates()
    {
        // Milliseconds for each request, from two releases.
        double[] before = [212, 198, 251, 240, 198, 305, 226, 233, 219, 480, 244, 207];
        double[] after = [190, 176, 198, 204, 181, 215, 187, 229, 172, 310, 195, 201];

        Console.WriteLine(HodgesLehmann.Shift(after, before));
        Console.WriteLine(HodgesLehmann.Ratio(after, before));
        Console.WriteLine(Superiority.Estimate(after, before));

        // Milliseconds for the same ten queries, without and with an index.
        double[] plain = [48, 112, 35, 260, 74, 19, 91, 150, 62, 40];
        double[] indexed = [41, 87, 32, 198, 70, 21, 73, 119, 53, 34];

        Console.WriteLine(HodgesLehmann.PseudomedianPaired(indexed, plain));
        Console.WriteLine(HodgesLehmann.MedianPaired(indexed, plain, new() { Alternative = Alternative.Less }));
    }

    public static void PlanAndRead()
    {
        // Pages load in about 400 ms, with a long tail. A gain of 30 ms matters, and a quarter of the visits get the new page.
        var loadTime = new LogNormal(6, 0.4);
        SampleSizeResult plan = SampleSize.RankSum(shift: -30, loadTime, new() { Allocation = 3 });
        Console.WriteLine(plan);

        double[] Visits(Random random, long count, double shift) =>
            [.. LogNormal.Samples(random, 6, 0.4).Take((int)count).Select(time => 10 * Math.Round((time + shift) / 10))];
        Console.WriteLine(SimulatedPower.Of(
            random => WilcoxonRankSum.Test(
                Visits(random, plan.SizeX, -30),
                Visits(random, plan.SizeY, 0),
                new() { Method = PValueMethod.Asymptotic }),
            new() { Runs = 4000 }));

        var traffic = new Random(1);
        double[] newPage = Visits(traffic, plan.SizeX, -30);
        double[] oldPage = Visits(traffic, plan.SizeY, 0);
        Console.WriteLine(WilcoxonRankSum.Test(newPage, oldPage));
        Console.WriteLine(HodgesLehmann.Shift(newPage, oldPage));
        Console.WriteLine(Superiority.Estimate(newPage, oldPage));

        Console.WriteLine(Efficiency.Of(loadTime));
    }

    public static void RatingsAndMargins()
    {
        // Ratings from one star to five, as they are and as they would be if it mattered.
        Console.WriteLine(SampleSize.Ordinal([0.04, 0.06, 0.15, 0.35, 0.40], [0.03, 0.04, 0.13, 0.33, 0.47]));
        Console.WriteLine(SampleSize.Equivalence(Margin.Relative(0.05), new LogNormal(4, 0.5), new() { Allocation = 9 }));
    }

    public static void Pairs()
    {
        var sleep = new Table("sleep");
        (double[] firstDrug, double[] secondDrug) = (sleep.Numbers("extra", "group", "1"), sleep.Numbers("extra", "group", "2"));

        Console.WriteLine(HodgesLehmann.PseudomedianPaired(secondDrug, firstDrug));
        Console.WriteLine(HodgesLehmann.MedianPaired(secondDrug, firstDrug, new() { Alternative = Alternative.Greater }));
    }

    public static void Limits()
    {
        double power = LimitingPower.OrderSelection(200, x => x < 0.3 ? 0.5 : 0, new StudentT(0, 1, 3));
        Console.WriteLine($"A step of 0.5 in 200 values with t errors is found with power {power:0.00}.");
    }
}
