namespace RankTests;

/// <summary>A coefficient with the sums of powers of its rows' influences. A row's influence is the derivative by its weight.</summary>
/// <param name="Estimate">The coefficient.</param>
/// <param name="Variance">Σ w d², the variance of the infinitesimal jackknife.</param>
/// <param name="FourthPowers">Σ w d⁴.</param>
internal readonly record struct Influence(double Estimate, double Variance, double FourthPowers)
{
    /// <summary>Satterthwaite's 2 (Σ d²)²/Σ d⁴, which is small when a few rows make most of the variance.</summary>
    public double DegreesOfFreedom => FourthPowers > 0 ? 2 * Variance * Variance / FourthPowers : 1;

    public static Influence Of(double estimate, double[] weights, Func<int, double> ofRow, CancellationToken token)
    {
        double squares = 0;
        double fourthPowers = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            double influence = ofRow(row);
            double square = influence * influence;
            squares += weights[row] * square;
            fourthPowers += weights[row] * square * square;
        }

        return new(Math.Clamp(estimate, -1, 1), squares, fourthPowers);
    }
}
