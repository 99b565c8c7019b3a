using System.Numerics;

namespace RankTests.Exact;

/// <summary>A lack-of-fit statistic: a function of the standardised cosine coefficients zⱼ = √(2n) φⱼ / σ, for j = 1 … n − 1.</summary>
internal abstract class SeriesStatistic
{
    /// <summary>
    /// σ for ranks scaled to (0, 1): σ² is 1/12 times the tie factor 1 − Σ(t³ − t) / (n³ − n). It is 0 when all are equal.
    /// </summary>
    public static double RankDeviation(TiePattern ties)
    {
        double n = ties.Size;
        return ties.Groups > 1 ? Math.Sqrt(ties.SumOfSquares() / ((n - 1) * n * (n + 1))) : 0;
    }

    /// <summary>About how long <see cref="Of(Span{double})"/> takes for each coefficient.</summary>
    public virtual double NanosecondsPerTerm => 1.5;

    /// <summary>A function without jumps that reaches a bound just when the statistic does. The coefficients may be overwritten.</summary>
    public virtual double Toward(double bound, Span<double> z) => Of(z).Value;

    /// <summary>The statistic, and the order that it selects. The coefficients may be overwritten, here and below.</summary>
    public abstract (double Value, int Order) Of(Span<double> z);

    /// <summary>The statistic of a different series in each lane.</summary>
    public abstract Vector<double> Of(Span<Vector<double>> z);
}
