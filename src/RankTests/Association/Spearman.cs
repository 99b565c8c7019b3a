namespace RankTests;

/// <summary>Spearman's ρ and its test of independence.</summary>
/// <remarks>
/// The null hypothesis is that the variables are independent. <see cref="Alternative.Greater"/> means that they rise together. The
/// asymptotic p-value is that of t = ρ √((n − 2)/(1 − ρ²)), with n − 2 degrees of freedom.
/// </remarks>
public static partial class Spearman
{
    /// <summary>Tests whether two variables tend to rise or fall together.</summary>
    /// <param name="x">The first variable, of any ordered type.</param>
    /// <param name="y">The second variable, with a value for each x.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>ρ and the p-value, with an interval if the options give a confidence level.</returns>
    /// <exception cref="ArgumentException">
    /// The variables are empty, differ in length or have a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
    [SequenceOverloads]
    public static SpearmanResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        SpearmanOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codesX = OrderCodes.Of(x, nameof(x), cancellationToken);
        SamplePair rows = MissingValues.Apply(options.NaNPolicy, codesX, OrderCodes.Of(y, nameof(y), cancellationToken));
        int n = rows.X.Length;
        using var byX = RankedSample.ByPosition(rows.X, cancellationToken);
        using var arranged = new Scratch<double>(n);
        byX.Arrange(rows.Y, arranged.Span);
        using var byY = RankedSample.ByPosition(arranged.Span, cancellationToken);
        double sum = RankProducts.Sum(byX.Ties, byY, arranged.Span, cancellationToken);
        var result = new SpearmanResult(RankProducts.Test(sum, byX.Ties, byY.Ties, options, cancellationToken))
        {
            Statistic = RankProducts.Rho(sum, new(byX.Ties), new(byY.Ties)),
            Size = n,
            Omitted = x.Length - n,
            Alternative = options.Alternative,
        };
        if (options.Confidence is not double level || result.Statistic is null)
        {
            return result;
        }

        var table = new CrossTable(rows, cancellationToken);
        return result with { Interval = CorrelationInterval.Of(table, table.Rho, new(options.Alternative, level)) };
    }

    /// <summary>Tests every pair of columns. Each column is sorted once, and a default p-value keeps the single test's promise.</summary>
    /// <param name="columns">The variables, with a row per observation.</param>
    /// <param name="options">The settings; null for two-sided tests on the calling thread.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>ρ and the p-value of each pair.</returns>
    /// <exception cref="ArgumentException">
    /// The columns are empty, differ in length or have a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
    public static CorrelationMatrixResult<SpearmanResult> Matrix(
        ColumnView columns,
        CorrelationMatrixOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new CorrelationMatrix(columns, Settings.Checked(options), cancellationToken).Spearman();
}
