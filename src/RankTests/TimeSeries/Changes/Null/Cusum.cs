namespace RankTests;

/// <summary>The largest running sum of a stretch over the cuts that are allowed, each in a unit of its own.</summary>
/// <param name="Stretch">The values.</param>
/// <param name="Cuts">The cuts, of which there is at least one.</param>
/// <param name="IsStandardised">Whether the unit is the deviation at that cut. If not, it is the deviation in the middle.</param>
/// <param name="Side">The sign of the sums that count, or 0 for both.</param>
internal sealed record Cusum(Stretch Stretch, (int First, int Last) Cuts, bool IsStandardised, int Side)
{
    public double Unit(double place) => Stretch.Deviation(IsStandardised ? place : Stretch.Size / 2.0);

    /// <summary>How far a sum lies on a side that counts.</summary>
    public double Reach(double sum) => Side == 0 ? Math.Abs(sum) : Side * sum;

    /// <summary>The statistic of the stretch as it is, which is at least 0, and the cut that has it.</summary>
    public (double Value, int Cut) Observed()
    {
        int cut = Stretch.Largest(Cuts, Side, IsStandardised) ?? Cuts.First;
        return (Math.Max(0, Reach(Stretch.Sums[cut])) / Unit(Stretch.Place(cut)), cut);
    }

    /// <summary>One over the unit after each number of values, and 0 where there is no cut.</summary>
    public double[] Weights()
    {
        var weights = new double[Stretch.Size + 1];
        for (int cut = Cuts.First; cut <= Cuts.Last; cut++)
        {
            weights[Stretch.Place(cut)] = 1 / Unit(Stretch.Place(cut));
        }

        return weights;
    }
}
