using System.Numerics;

namespace RankTests.Exact;

/// <summary>
/// The whole numbers −Below … Above, which hold all but a known mass of a variable Y.
/// The characteristic function φ at β = 2πb/Length then gives Y's probabilities there, up to that mass.
/// </summary>
/// <remarks>
/// With the law tilted by exp(θY), a tail is P(Y ≥ 0) = E exp(θY) × Q, where Q = Ẽ[exp(−θY); Y ≥ 0] is never very small.
/// The inverse Fourier transform gives Q = Σ φ(β) Weight(b), over b from 0 to <see cref="Half"/>, real part.
/// </remarks>
internal readonly record struct Window(long Below, long Above)
{
    /// <summary>Odd, so that every b but 0 has a mirror image.</summary>
    public long Length => (Below + Above + 1) | 1;

    public long Half => Length / 2;

    /// <summary>By Chernoff's bound, P(Y &gt; y) ≤ exp(Λ(t) − ty) for each t &gt; 0, where Λ(t) = ln E exp(tY).</summary>
    public static Window Holding(Func<double, double> cumulant, long mostBelow, long mostAbove, double outside)
    {
        double rarity = -Math.Log(outside / 2);
        long Reach(int side, long most) => most <= 0 ? 0 : (long)Math.Clamp(
            Math.Ceiling(Search.Minimum(t => (cumulant(side * t) + rarity) / t, 1.0 / most, 50, rounds: 10).Value),
            0,
            most);
        return new(Reach(-1, mostBelow), Reach(1, mostAbove));
    }

    /// <summary>1 − exp(−w), with the angle given in half turns so that it can be exact.</summary>
    public static Complex OneLessExp(double real, double halfTurns)
    {
        double size = Math.Exp(-real);
        (double sin, double cos) = double.SinCosPi(halfTurns / 2);
        return new(Logarithms.OneLessExp(real) + (2 * size * sin * sin), 2 * size * sin * cos);
    }

    /// <summary>The angle bkβ₁ in half turns, from −1 to 1. It is reduced in whole numbers, and so is as accurate for any k.</summary>
    public double HalfTurns(long b, long k)
    {
        long residue = (long)((Int128)b * k % Length);
        return 2.0 * (residue > Half ? residue - Length : residue < -Half ? residue + Length : residue) / Length;
    }

    /// <summary>
    /// Σ exp(−(θ + iβ)y) over y = 0 … Above for a tail, or 1 for a point; doubled for the mirror image, and over the length.
    /// </summary>
    public Complex Weight(long b, double theta, Region region)
    {
        double share = (b == 0 ? 1.0 : 2.0) / Length;
        return region == Region.Exactly ? share
            : b == 0 && theta == 0 ? share * (Above + 1)
            : share * OneLessExp(theta * (Above + 1), HalfTurns(b, Above + 1)) / OneLessExp(theta, HalfTurns(b, 1));
    }

    /// <summary>A bound on Σ |Weight(b)|. A tail's weights are below 1/b up to a quarter turn, and below 4/Length after it.</summary>
    public double TotalWeight(Region region) => region == Region.Exactly ? 1 : Math.Log(Length) + 3;
}
