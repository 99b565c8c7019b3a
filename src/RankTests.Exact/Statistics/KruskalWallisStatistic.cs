namespace RankTests.Exact;

/// <summary>
/// H = (N − 1) Σ nᵢ (R̄ᵢ − R̄)² / Σ (R − R̄)², the form that includes the tie correction and has no terms that cancel.
/// It is 0 when all values are equal.
/// </summary>
internal readonly struct KruskalWallisStatistic(TiePattern ties)
{
    private readonly double scale = ties.Groups > 1 ? (ties.Size - 1) / ties.SumOfSquares() : 0;

    /// <summary>H from each group's rank sum less its expectation.</summary>
    public double Of(ReadOnlySpan<double> deviations, ReadOnlySpan<int> sizes)
    {
        double between = 0;
        for (int g = 0; g < sizes.Length; g++)
        {
            between += deviations[g] * deviations[g] / sizes[g];
        }

        return scale * between;
    }
}
