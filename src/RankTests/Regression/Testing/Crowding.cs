namespace RankTests;

/// <summary>Allows for the room that the nuisance columns take from n scores.</summary>
/// <remarks>
/// Fitted scores lie in n − p dimensions, and permuted ones in n − 1. If either pointed anywhere at random, the share of their squares
/// that q more columns explain would have a beta law. Shares with the same tail under their own laws are taken to be equally extreme.
/// </remarks>
/// <param name="Size">The number of observations, n.</param>
/// <param name="Nuisance">The null model's coefficients, p.</param>
/// <param name="Tested">The tested columns, q.</param>
internal readonly record struct Crowding(double Size, int Nuisance, int Tested)
{
    private double Left => Size - Nuisance - Tested;

    /// <summary>The upper tail of a share of fitted scores.</summary>
    public Chance Tail(double share) => Tail(share, Left);

    /// <summary>About the χ² with that tail (Bartlett, 1938).</summary>
    public double ChiSquared(double share) => ChiSquared(share, Left);

    /// <summary>The share of permuted scores that is as extreme as this share of fitted ones.</summary>
    public double Permuted(double share)
    {
        if (Nuisance == 1 || share <= 0)
        {
            return share;
        }

        Crowding permuted = this with { Nuisance = 1 };
        double log = Tail(share).Log;
        return Doubles.Last(0, share, other => permuted.Tail(other).Log > log);
    }

    private double ChiSquared(double share, double left) =>
        -(left + (Tested / 2.0) - 1) * Logarithms.OfOnePlus(-Math.Min(share, 1 - 1e-15));

    private Chance Tail(double share, double left) => left > 1000 + (100 * Tested)
        ? Tails.ChiSquared(ChiSquared(share, left), Tested)
        : Tails.Beta(Math.Min(share, 1 - 1e-15), Tested / 2.0, left / 2);
}
