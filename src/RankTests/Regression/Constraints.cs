namespace RankTests;

/// <summary>What rank scores must meet: X′a = (1 − τ) X′1 + Shift, for the intercept and then the model's rescaled columns.</summary>
internal sealed record Constraints(double Tau, double[] Shift)
{
    /// <summary>Those of a regression quantile.</summary>
    public static Constraints At(double tau, int width) => new(tau, new double[width]);

    /// <summary>The same programme with its distance from τ = 0 or 1 magnified, if that is too small to compute with.</summary>
    /// <remarks>
    /// While the scores together are less than 1 from that end, none can reach its other bound. The plane then stands still,
    /// and the scores move in proportion.
    /// </remarks>
    public (Constraints Magnified, double Factor) Magnify(int rows)
    {
        double tail = Math.Min(Tau, 1 - Tau);
        double distance = 2 * ((tail * rows) + SmallVector.Size(Shift));
        return distance >= 1
            ? (this, 1)
            : (new(Tau < 0.5 ? tail / distance : 1 - (tail / distance), [.. Shift.Select(shift => shift / distance)]), 1 / distance);
    }
}
