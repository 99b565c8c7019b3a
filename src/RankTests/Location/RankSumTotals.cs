namespace RankTests;

/// <summary>All that the result of a rank-sum test needs of the data.</summary>
internal readonly record struct RankSumTotals(long M, long N, Int128 DoubledRankSum, long Omitted)
{
    public double Pairs => (double)M * N;

    public double U => Half(DoubledRankSum - Math.BigMul(M, M + 1));

    /// <summary>U − mn/2.</summary>
    public double Excess => Half(DoubledRankSum - Math.BigMul(M, M + N + 1));

    public WilcoxonRankSumResult Result(Significance significance, double? z, Alternative alternative) => new(significance)
    {
        Statistic = U,
        RankSum = Half(DoubledRankSum),
        Z = z,
        ProbabilityOfSuperiority = U / Pairs,
        RankBiserialCorrelation = 2 * Excess / Pairs,
        SizeX = M,
        SizeY = N,
        Size = M + N,
        Omitted = Omitted,
        Alternative = alternative,
    };

    private static double Half(Int128 doubled) => (double)doubled / 2;
}
