namespace RankTests.Examples;

internal static class LackOfFit
{
    public static void Nile()
    {
        var nile = new Table("nile");
        double[] year = nile.Numbers("year");
        double[] flow = nile.Numbers("flow");

        Console.WriteLine($"1871-1970  {OrderSelection.Test(year, flow)}");
        Console.WriteLine($"1899-1970  {OrderSelection.Test(year.Skip(28), flow.Skip(28))}");
        Console.WriteLine("The level changed within the century, but shows no change after the drop of 1898.");
    }
}
