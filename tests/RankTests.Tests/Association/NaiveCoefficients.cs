namespace RankTests.Tests;

/// <summary>Rank correlations of weighted rows, from their definitions in O(n²) time.</summary>
internal static class NaiveCoefficients
{
    /// <summary>Spearman's ρ, Kendall's τ-b and Somers' D of y given x.</summary>
    public static double[] Of(double[] x, double[] y, double[]? weights = null)
    {
        weights ??= Draws.Run(x.Length, step: 0);
        double s = 0;
        double pairsX = 0;
        double pairsY = 0;
        double products = 0;
        double squaresX = 0;
        double squaresY = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double rankX = 0;
            double rankY = 0;
            for (int j = 0; j < x.Length; j++)
            {
                int signX = (x[i] > x[j] ? 1 : 0) - (x[i] < x[j] ? 1 : 0);
                int signY = (y[i] > y[j] ? 1 : 0) - (y[i] < y[j] ? 1 : 0);
                s += weights[i] * weights[j] * signX * signY;
                pairsX += weights[i] * weights[j] * signX * signX;
                pairsY += weights[i] * weights[j] * signY * signY;
                rankX += weights[j] * signX;
                rankY += weights[j] * signY;
            }

            products += weights[i] * rankX * rankY;
            squaresX += weights[i] * rankX * rankX;
            squaresY += weights[i] * rankY * rankY;
        }

        return [products / Math.Sqrt(squaresX * squaresY), s / Math.Sqrt(pairsX * pairsY), s / pairsX];
    }
}
