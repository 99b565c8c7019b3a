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
    // A share of 1 would have no tail.
    private const double MostShare = 1 - 1e-15;

    private double Left => Size - Nuisance - Tested;

    /// <summary>The upper tail of a share of fitted scores.</summary>
    public Chance Tail(double share) => Left > 1000 + (100 * Tested)
        ? Tails.ChiSquared(ChiSquared(share), Tested)
        : Tails.Beta(Math.Min(share, MostShare), Tested / 2.0, Left / 2);

    /// <summary>About the χ² with that tail (Bartlett, 1938).</summary>
    public double ChiSquared(double share) => -(Left + (Tested / 2.0) - 1) * Logarithms.OfOnePlus(-Math.Min(share, MostShare));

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
}
