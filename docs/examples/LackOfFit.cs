namespace RankTests.Examples;

internal static class LackOfFit
{
    public static Example[] All =>
    [
        new("Does latency depend on the hour?", Hours),
        new("Is the time of a query a straight line in its rows?", Query),
        new("Nile: did the yearly flow stay level from 1871 to 1970?", Nile),
        new("Motorcycle: how does a rider's head accelerate in a crash?", Motorcycle),
        new("Nile: is the fall in flow a straight line?", Line),
    ];

    public static void Hours()
    {
        // A latency for each hour of a day. It rises towards noon, and falls again.
        double[] hour = [.. Enumerable.Range(0, 24)];
        double[] latency = [52, 48, 55, 50, 47, 54, 58, 63, 61, 72, 78, 75, 81, 74, 77, 69, 64, 66, 57, 53, 56, 49, 51, 50];
        Console.WriteLine(Spearman.Test(hour, latency));
        Console.WriteLine(OrderSelection.Test(hour, latency));

        Console.WriteLine(NeymanSmooth.Test(hour, latency));
        Console.WriteLine(BayesLackOfFit.Test(hour, latency));

        CosineSmooth smooth = CosineSmoother.Fit(hour, latency);
        Console.WriteLine($"{smooth}: {smooth.Evaluate(3):0} ms at 3:00, and {smooth.Evaluate(12):0} ms at noon");
    }

    public static void Query()
    {
        // The time of a query grows with the square of its rows.
        var random = new Random(1);
        double[] rows = [.. Enumerable.Range(1, 60)];
        double[] squares = [.. rows.Select(count => count * count)];
        double[] time = [.. squares.Select(square => 20 + (0.02 * square) + (15 * random.NextDouble()))];
        Console.WriteLine($"line   {LinearModelLackOfFit.Test(time, [rows], along: rows)}");
        Console.WriteLine($"curve  {LinearModelLackOfFit.Test(time, [rows, squares], along: rows)}");
    }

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
