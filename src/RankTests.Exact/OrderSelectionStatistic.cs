namespace RankTests.Exact;

/// <summary>
/// Hart's Rₙ = max over m of (1/m) Σⱼ₌₁..ₘ 2n φⱼ² / σ², where φⱼ are the cosine coefficients of U = R/n
/// and σ² is 1/12 times the tie factor 1 − Σ(t³ − t) / (n³ − n). It is 0 when all responses are equal.
/// </summary>
internal readonly struct OrderSelectionStatistic
{
    private readonly double scale;

    public OrderSelectionStatistic(TiePattern ties)
    {
        double n = ties.Size;
        if (ties.Groups > 1)
        {
            double tieFactor = 12 * ties.SumOfSquares() / ((n - 1) * n * (n + 1));
            scale = 24 / (n * tieFactor);
        }
    }

    /// <summary>Rₙ and the smallest m that attains it, from the coefficients 1 … n − 1 of the ranks R themselves.</summary>
    public (double Value, int Order) Of(ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        double best = 0;
        int order = 0;
        for (int m = 1; m <= coefficients.Length; m++)
        {
            sum += coefficients[m - 1] * coefficients[m - 1];
            if (sum > best * m * (1 + 1e-14))
            {
                best = sum / m;
                order = m;
            }
        }

        return (scale * best, order);
    }
}
