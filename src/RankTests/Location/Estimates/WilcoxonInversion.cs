namespace RankTests;

/// <summary>Inverts the rank-sum test of two tables or, without the second, the signed-rank test of the first.</summary>
/// <remarks>
/// At a shift that equals no candidate, the only ties are those within a table and there are no zeros. The variance is then the same
/// at all such shifts, while the exact law depends on the order in which the ties fall.
/// </remarks>
internal sealed class WilcoxonInversion(FrequencyTable x, FrequencyTable? y, string parameter, CancellationToken token) : ShiftInversion
{
    private readonly PairSelector pairs = new(x, y, parameter, token);
    private readonly long size = x.Total + (y?.Total ?? 0);
    private ITails? untied;
    private NullLaw? untiedCentred;

    /// <summary>A candidate beyond this comes from a value that stands in for an infinite one.</summary>
    public double FiniteReach { get; init; } = double.PositiveInfinity;

    /// <summary>How many of the largest candidates stand for ∞ − ∞, and have no say in the estimate.</summary>
    public Int128 Undefined { get; init; }

    protected override Int128 Count => pairs.Count;

    // The ranks vary within each table as they would alone, and between the tables as if those did not overlap.
    protected override double Variance => field > 0 ? field : field = y is null
        ? (TieCounts.SumOfSquares(x.Frequencies) + ((double)Count * (size + 1) / 2)) / 4
        : (double)Count * (TieCounts.SumOfSquares(x.Frequencies) + TieCounts.SumOfSquares(y.Frequencies) + ((double)Count * size / 4))
            / (size * (size - 1.0));

    protected override double LogArrangements => y is null ? size * Math.Log(2) : Logarithms.OfBinomial(size, x.Total);

    protected override bool HasTies => x.Distinct.Length + (y?.Distinct.Length ?? 0) < size;

    protected override Cost ExactCost =>
        HasTies && size > TieCounts.LargestPattern ? Cost.Unbounded
        : y is null ? SignedRankDistribution.Estimate(TiesAt(Count / 2), zeros: 0)
        : RankSumDistribution.Estimate(x.Total, y.Total, TiesAt(Count / 2));

    protected override string ExactLimit => y is null ? SignedRankDistribution.Limit : RankSumDistribution.Limit;

    protected override double Smallest(Int128 k)
    {
        double candidate = pairs.Smallest(k);
        return Math.Abs(candidate) <= FiniteReach ? candidate : Math.CopySign(double.PositiveInfinity, candidate);
    }

    protected override (double Below, double Above) MiddleCandidates() =>
        (Smallest((Count - Undefined + 1) / 2), Smallest(((Count - Undefined) / 2) + 1));

    protected override Int128 Gap(long k, bool lower) => HasTies ? pairs.Gap(lower ? k : Count - k, orMore: lower) : base.Gap(k, lower);

    protected override long RunStart(long k, bool lower) =>
        !HasTies || k == 0 ? base.RunStart(k, lower)
        : (long)(lower ? pairs.Gap(k - 1, orMore: false) : Count - pairs.Gap(Count - k + 1, orMore: true));

    protected override ITails ExactLaw(Int128 gap, Checkpoint checkpoint) =>
        HasTies ? Law(TiesAt(gap), checkpoint) : untied ??= Law(TiesAt(0), checkpoint);

    protected override NullLaw CentredLaw(Int128 gap) =>
        HasTies ? CentredLaw(pairs.TiesAt(gap)) : untiedCentred ??= CentredLaw(pairs.TiesAt(0));

    private LinearLaw CentredLaw(long[] ties) =>
        y is null ? LinearLaw.OfSigns(TieCounts.MidRanks(ties, 0), ties, 0) : LinearLaw.OfRankSum(x.Total, ties, 0);

    private TiePattern TiesAt(Int128 k) => HasTies ? TieCounts.Pattern(pairs.TiesAt(pairs.Gap(k, orMore: true))) : new(size, []);

    private ITails Law(TiePattern ties, Checkpoint checkpoint) => y is null
        ? Feasible(new SignedRankNull(ties, 0, continuityCorrection: false), checkpoint)
        : size > TieCounts.LargestPattern ? new RankSumDistribution(x.Total, y.Total).Law(checkpoint)
        : Feasible(new RankSumNull((int)x.Total, (int)y.Total, ties, continuityCorrection: false), checkpoint);

    // The cost was estimated in the middle, and the ties may fall less kindly elsewhere.
    private static ITails Feasible<TModel>(TModel model, Checkpoint checkpoint)
        where TModel : INullModel, allows ref struct =>
        model.ExactCost is { IsFeasible: true } cost && cost.Nanoseconds <= checkpoint.Budget
            ? model.Exact(checkpoint)
            : throw new TooCostlyException();
}
