namespace RankTests;

/// <summary>Turns the rank sums of a column into the items of a batch. It serves one thread.</summary>
internal sealed class ColumnTester(BatchRankSumOptions options, CancellationToken token)
{
    // The progress is that of the batch, and not of one test.
    private readonly BatchRankSumOptions settings = options with { Progress = null };
    private readonly QuickRankSum quick = new();
    private double squares;

    /// <summary>Takes the ties that the next tests will bring.</summary>
    public void Load(TiePattern ties)
    {
        squares = ties.SumOfSquares();
        if (settings.Method == PValueMethod.Auto)
        {
            quick.Load(ties);
        }
    }

    public BatchItem<WilcoxonRankSumResult> Test(TiePattern ties, RankSumTotals totals, string? name)
    {
        var model = new RankSumNull((int)totals.M, (int)totals.N, ties, squares, settings.ContinuityCorrection ?? true);
        Extremes extremes = settings.ExtremesOf(totals.U, model.Normal.Mean);
        try
        {
            Significance significance = settings.Method == PValueMethod.Auto && model.HasInformation
                ? quick.Test(ties, totals.M, extremes, token)
                : Significance.Of(model, extremes, settings, token);
            return BatchItems.Of(totals.Result(significance, model.Normal.Z(totals.U), settings.Alternative), name);
        }
        catch (ArgumentException refusal) when (DataFault.Is(refusal))
        {
            return BatchItems.Refused<WilcoxonRankSumResult>(refusal, name);
        }
    }
}
