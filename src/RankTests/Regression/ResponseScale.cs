namespace RankTests;

/// <summary>The map from y to (y − Centre) / Unit, which brings the bulk of the responses near 1 in size whatever the outliers.</summary>
/// <param name="Centre">The upper median.</param>
/// <param name="Unit">A power of two.</param>
/// <param name="Typical">Half the median distance from the centre of the responses that differ from it, in that unit.</param>
/// <param name="Tolerance">A residual this small, in that unit, is rounding even where the fitted values are small.</param>
internal readonly record struct ResponseScale(double Centre, double Unit, double Typical, double Tolerance)
{
    /// <summary>A residual this small beside the fitted values is a rounding error, and its row lies on the plane.</summary>
    public const double RelativeTolerance = 2e-13;

    private readonly double inverseUnit = 1 / Unit;

    /// <param name="y">The responses, in ascending order.</param>
    /// <param name="sourceMagnitude">The size of the values that they were derived from, whose rounding has got into them; or 0.</param>
    public static ResponseScale Of(double[] y, double sourceMagnitude)
    {
        double centre = y[y.Length / 2];
        double farthest = Math.Max(HalfDistance(y[0], centre), HalfDistance(y[^1], centre));
        double typical = farthest > 0 ? TypicalHalfDistance(y, centre) : centre != 0 ? Math.Abs(centre) : 1;
        double unit = Math.ScaleB(1, Math.Max(Math.ILogB(Math.Max(typical, Math.ScaleB(farthest, -800))), -1022));
        double tolerance = (RelativeTolerance * typical / unit) + (2e-15 * Math.Max(Math.Abs(centre), sourceMagnitude) / unit);
        return new(centre, unit, Math.Max(typical / unit, 1e-100), tolerance);
    }

    public double Apply(double y) => (y * inverseUnit) - (Centre * inverseUnit);

    /// <summary>The largest residual that is only rounding, beside fitted values of some size.</summary>
    public double ToleranceAt(double size) => (RelativeTolerance * size) + Tolerance;

    // Halves cannot overflow.
    private static double HalfDistance(double y, double centre) => Math.Abs((y / 2) - (centre / 2));

    // The responses are sorted, so their distances merge outwards from the centre.
    private static double TypicalHalfDistance(double[] y, double centre)
    {
        int below = y.AsSpan().IndexOf(centre) - 1;
        int above = y.AsSpan().LastIndexOf(centre) + 1;
        int others = below + 1 + y.Length - above;
        double distance = 0;
        for (int taken = 0; taken <= others / 2; taken++)
        {
            double down = below >= 0 ? HalfDistance(y[below], centre) : double.PositiveInfinity;
            double up = above < y.Length ? HalfDistance(y[above], centre) : double.PositiveInfinity;
            distance = double.MinNative(down, up);
            below -= down <= up ? 1 : 0;
            above += down <= up ? 0 : 1;
        }

        return distance;
    }
}
