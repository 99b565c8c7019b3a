namespace RankTests;

/// <summary>Kendall's τ-b and its test of independence, with τ-c and Somers' D, in O(n log n) time.</summary>
/// <remarks>
/// The null hypothesis is that the variables are independent. <see cref="Alternative.Greater"/> means that they rise together.
/// </remarks>
public static partial class Kendall
{
    /// <summary>Tests whether two variables tend to rise or fall together.</summary>
    /// <param name="x">The first variable, of any ordered type.</param>
    /// <param name="y">The second variable, with a value for each x.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The coefficients and the p-value, with intervals if the options give a confidence level.</returns>
    /// <exception cref="ArgumentException">
    /// The variables are empty, differ in length or have a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
    [SequenceOverloads]
    public static KendallResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        KendallOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codesX = OrderCodes.Of(x, nameof(x), cancellationToken);
        SamplePair rows = MissingValues.Apply(options.NaNPolicy, codesX, OrderCodes.Of(y, nameof(y), cancellationToken));
        var pairs = Concordance.Test(rows.X, rows.Y, options, options.ContinuityCorrection ?? false, cancellationToken);
        var counts = new PairCounts(pairs.PairsX, pairs.PairsY, pairs.FewestLevels);
        var result = new KendallResult(pairs.Significance, pairs.S, counts, rows.X.Length)
        {
            Z = pairs.Z,
            Omitted = x.Length - rows.X.Length,
            Alternative = options.Alternative,
        };
        if (options.Confidence is not double level || result.Statistic is null)
        {
            return result;
        }

        var table = new CrossTable(rows, cancellationToken);
        return result with
        {
            Interval = CorrelationInterval.Of(table, table.TauB, new(options.Alternative, level)),
            SomersDInterval = CorrelationInterval.Of(table, table.SomersD, new(options.Alternative, level)),
        };
    }

    /// <summary>Tests every pair of columns. Each column is sorted once, and a default p-value keeps the single test's promise.</summary>
    /// <param name="columns">The variables, with a row per observation.</param>
    /// <param name="options">The settings; null for two-sided tests on the calling thread.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The coefficients and the p-value of each pair.</returns>
    /// <exception cref="ArgumentException">
    /// The columns are empty, differ in length or have a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
    public static CorrelationMatrixResult<KendallResult> Matrix(
        ColumnView columns,
        CorrelationMatrixOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new CorrelationMatrix(columns, Settings.Checked(options), cancellationToken).Kendall();
}
