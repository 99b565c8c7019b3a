using System.Numerics;

namespace RankTests.Exact;

/// <summary>A lack-of-fit statistic: a function of the standardised cosine coefficients zⱼ = √(2n) φⱼ / σ, for j = 1 … n − 1.</summary>
internal abstract class SeriesStatistic
{
    /// <summary>√(2n) / σ for U = R/n, divided by n so that it applies to the ranks R. σ² is 1/12 times the tie factor.</summary>
    public static double RankScale(TiePattern ties)
    {
        double n = ties.Size;
        double tieFactor = 12 * ties.SumOfSquares() / ((n - 1) * n * (n + 1));
        return ties.Groups > 1 ? Math.Sqrt(24 / (n * tieFactor)) : 0;
    }

    /// <summary>The statistic, and the order that it selects.</summary>
    public abstract (double Value, int Order) Of(ReadOnlySpan<double> z);

    /// <summary>The statistic of a different series in each lane.</summary>
    public abstract Vector<double> Of(ReadOnlySpan<Vector<double>> z);
}
