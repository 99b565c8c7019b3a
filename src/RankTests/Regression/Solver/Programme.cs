namespace RankTests;

/// <summary>
/// The rows of the dual linear programme: max Σ w y a, subject to X′Wa = c and 0 ≤ a ≤ 1. With c = (1 − τ) X′w the a are
/// the regression rank scores, and the multipliers β the regression quantile (Gutenbrunner et al., 1.5).
/// </summary>
/// <remarks>A row's count is the number of observations in it. Unless the caller gave other weights, it is also its weight.</remarks>
internal sealed record Programme(DesignMatrix X, double[] Y, double[] Weights, double[] Counts, ResponseScale Scale)
{
    public int Count => Y.Length;

    public int Width => X.Width;

    public Programme Select(int[] rows, CancellationToken token) =>
        new(X.Select(rows, token), Indexing.Gather(Y, rows), Indexing.Gather(Weights, rows), Indexing.Gather(Counts, rows), Scale);

    /// <summary>y − Xβ.</summary>
    public void Residuals(ReadOnlySpan<double> beta, Span<double> residuals, CancellationToken token)
    {
        Y.CopyTo(residuals);
        X.AddTimes(-1, beta, residuals, token);
    }
}
