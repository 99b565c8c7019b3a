using MathNet.Numerics.Distributions;

namespace RankTests.Examples;

/// <summary>An A/B comparison of page loads, from its plan to its reading. The times are simulated.</summary>
internal static class Experiment
{
    public static Example[] All =>
    [
        new("Sleep: by how much do the drugs differ?", Pairs),
        new("Planning and reading an A/B comparison", PlanAndRead),
        new("The power of a lack-of-fit test", Limits),
    ];

    public static void PlanAndRead()
    {
        // Pages load in about 400 ms, with a long tail. A gain of 30 ms matters, and a quarter of the visits get the new page.
        var loadTime = new LogNormal(6, 0.4);
        SampleSizeResult plan = SampleSize.RankSum(shift: -30, loadTime, new() { Allocation = 3 });
        Console.WriteLine(plan);
        Console.WriteLine(Efficiency.Of(loadTime));

        // The log keeps only tens of milliseconds. Do those ties cost power?
        double[] Visits(Random random, long count, double shift) =>
            [.. LogNormal.Samples(random, 6, 0.4).Take((int)count).Select(time => 10 * Math.Round((time + shift) / 10))];
        Console.WriteLine(SimulatedPower.Of(
            random => WilcoxonRankSum.Test(
                Visits(random, plan.SizeX, -30),
                Visits(random, plan.SizeY, 0),
                new() { Method = PValueMethod.Asymptotic }),
            new() { Runs = 4000 }));

        var traffic = new Random(1);
        (double[] newPage, double[] oldPage) = (Visits(traffic, plan.SizeX, -30), Visits(traffic, plan.SizeY, 0));
        Console.WriteLine(WilcoxonRankSum.Test(newPage, oldPage));
        Console.WriteLine(HodgesLehmann.Shift(newPage, oldPage));
        Console.WriteLine(Superiority.Estimate(newPage, oldPage));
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
