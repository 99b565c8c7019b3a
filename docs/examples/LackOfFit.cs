namespace RankTests.Examples;

internal static class LackOfFit
{
    public static Example[] All =>
    [
        new("Nile: did the yearly flow stay level from 1871 to 1970?", Nile),
        new("Motorcycle: how does a rider's head accelerate in a crash?", Motorcycle),
        new("Nile: is the fall in flow a straight line?", Line),
    ];

    public static void Nile()
    {
        var nile = new Table("nile");
        double[] year = nile.Numbers("year");
        double[] flow = nile.Numbers("flow");

        Console.WriteLine($"1871-1970  {OrderSelection.Test(year, flow)}");
        Console.WriteLine($"1899-1970  {OrderSelection.Test(year.Skip(28), flow.Skip(28))}");
        Console.WriteLine("The level changed within the century, but shows no change after the drop of 1898.");
    }

    public static void Motorcycle()
    {
        var crash = new Table("mcycle");
        double[] time = crash.Numbers("times");
        double[] acceleration = crash.Numbers("accel");

        Console.WriteLine(NeymanSmooth.Test(time, acceleration));
        Console.WriteLine(BayesLackOfFit.Test(time, acceleration));

        CosineSmooth smooth = CosineSmoother.Fit(time, acceleration);
        Console.WriteLine($"{smooth}: {smooth.Evaluate(21):0} g at 21 ms, and {smooth.Evaluate(32):0} g at 32 ms");
    }

    public static void Line()
    {
        var nile = new Table("nile");
        double[] year = nile.Numbers("year");
        double[] flow = nile.Numbers("flow");

        double[] afterDrop = [.. year.Select(value => value > 1898 ? 1.0 : 0)];
        Console.WriteLine($"line  {LinearModelLackOfFit.Test(flow, [year], along: year)}");
        Console.WriteLine($"step  {LinearModelLackOfFit.Test(flow, [afterDrop], along: year)}");
        Console.WriteLine($"line  {LinearModelLackOfFit.Test(flow, [year], along: year, new() { Test = LackOfFitTest.Bayes })}");
    }
}
