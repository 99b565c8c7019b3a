namespace RankTests.Exact;

/// <summary>A tie group under a tilt: Count independent tosses, each of which adds Step to K and Score to Y with probability P.</summary>
/// <param name="Count">The size of the group.</param>
/// <param name="P">At most ½: a group that is mostly chosen counts those left out, with both signs turned.</param>
/// <param name="Step">±1, or 0 when the number chosen is free.</param>
/// <param name="Score">In steps of the lattice.</param>
internal readonly record struct Coin(int Count, double P, int Step, long Score)
{
    public double Variance => Count * P * (1 - P);

    /// <summary>The score before any turning of signs.</summary>
    public long Position => Step == 0 ? Score : Step * Score;

    /// <summary>About how many numbers of heads are not negligible.</summary>
    public double Width => Math.Min(Count + 1, (20 * Math.Sqrt(Variance)) + 10);

    /// <summary>ln E exp(t × heads).</summary>
    public double Cumulant(double t) => Count * (t < 30
        ? Logarithms.OfOnePlus(-P * Logarithms.OneLessExp(-t))
        : t + Math.Log(P + ((1 - P) * Math.Exp(-Math.Min(t, 700)))));
}
