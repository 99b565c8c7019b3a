namespace RankTests;

/// <summary>What rank scores must meet: X′Wa = (1 − τ) X′w + Shift, for the intercept and then the model's rescaled columns.</summary>
internal sealed record Constraints(double Tau, double[] Shift)
{
    /// <summary>Those of a regression quantile. A row that stands for the origin has the score ½ if the others balance.</summary>
    public static Constraints At(double tau, LinearModel model) =>
        new(tau, [model.OriginWeight * (tau - 0.5), .. new double[model.Width - 1]]);

    /// <summary>These with a multiple of a vector added to the right-hand side.</summary>
    public Constraints Moved(double factor, double[] h) => new(Tau, [.. Shift.Zip(h, (shift, entry) => shift + (factor * entry))]);

    /// <summary>The same programme with its distance from τ = 0 or 1 magnified, if that is too small to compute with.</summary>
    /// <remarks>
    /// While the scores together are less than 1 from that end, none can reach its other bound. The plane then stands still,
    /// and the scores move in proportion.
    /// </remarks>
    public (Constraints Magnified, double Factor) Magnify(double totalWeight)
    {
        double tail = Math.Min(Tau, 1 - Tau);
        double distance = 2 * ((tail * totalWeight) + SmallVector.Size(Shift));
        return distance >= 1
            ? (this, 1)
            : (new(Tau < 0.5 ? tail / distance : 1 - (tail / distance), [.. Shift.Select(shift => shift / distance)]), 1 / distance);
    }
}
