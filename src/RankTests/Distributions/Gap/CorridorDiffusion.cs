namespace RankTests;

/// <summary>The chance of leaving a <see cref="Corridor"/> that is too wide to walk count by count.</summary>
/// <remarks>Each wall stands at the root of its hypergeometric deviance, which takes in the skew of rare values.</remarks>
internal static class CorridorDiffusion
{
    /// <param name="corridor">The walls.</param>
    /// <param name="seenAt">A place at which the gap can be reached, since few others may be.</param>
    /// <param name="token">Cancels the work.</param>
    public static TailEstimate Leaves(Corridor corridor, long seenAt, CancellationToken token)
    {
        var crossing = Crossing.Of(corridor.Ends, 0, corridor.Ends.Levels - 2, place => Walls(corridor, place), seenAt, token);
        double share = (double)corridor.M / corridor.Total;
        double deviation = Math.Sqrt(share * (1 - share) * crossing.Place * (corridor.Total - crossing.Place) / corridor.Total);
        double reach = 1 + Math.Abs(crossing.Z);
        return new(crossing.P, Math.Min((0.005 + (0.3 / deviation)) * reach, reach));
    }

    private static (double Above, double Below) Walls(Corridor corridor, long place)
    {
        MarkedDraw draw = corridor.CountAt(place);
        long ceiling = corridor.Ceiling(place);
        long floor = corridor.Floor(place);

        // The signed root of the 2 × 2 table's deviance, half a count short of the wall.
        double Root(long count, int side)
        {
            double excess = ((double)(Math.BigMul(count, draw.All) - Math.BigMul(place, draw.Marked)) / draw.All) - (side * 0.5);
            double Cell(double row, double column, int sign) =>
                row * column / draw.All is var mean ? Logarithms.Deviance(mean + (sign * excess), mean) : 0;
            double deviance = Cell(corridor.M, place, 1) + Cell(corridor.N, place, -1)
                + Cell(corridor.M, draw.All - place, -1) + Cell(corridor.N, draw.All - place, 1);
            return side * Math.CopySign(Math.Sqrt(2 * Math.Max(0, deviance)), excess);
        }

        return (
            corridor.HasCeiling && ceiling <= draw.Most ? Root(ceiling, 1) : double.PositiveInfinity,
            corridor.HasFloor && floor >= draw.Fewest ? Root(floor, -1) : double.PositiveInfinity);
    }
}
