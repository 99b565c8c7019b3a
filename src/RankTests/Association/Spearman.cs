using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Spearman's ρ and its test of independence.</summary>
/// <remarks>
/// The null hypothesis is that the variables are independent. <see cref="Alternative.Greater"/> means that they rise together. The
/// asymptotic p-value is that of t = ρ √((n − 2)/(1 − ρ²)), with n − 2 degrees of freedom.
/// </remarks>
public static class Spearman
{
    /// <summary>Tests whether two variables tend to rise or fall together.</summary>
    /// <param name="x">The first variable, of any ordered type.</param>
    /// <param name="y">The second variable, with a value for each x.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>ρ and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The variables are empty, differ in length or have a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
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
        using var byY = RankedSample.ByPosition(rows.Y, cancellationToken);
        var ranks = new double[n];
        byY.WriteRanks(ranks, TieMethod.Average, cancellationToken);

        // The linear statistic of the ranks of y, weighted by those of x, has z = ρ √(n − 1).
        var scheme = PermutationScheme.Of(byX.Ties);
        double Rho(double z) => Math.Abs(z) / Math.Sqrt(n - 1) > 1 - 1e-14 ? Math.Sign(z) : z / Math.Sqrt(n - 1);
        double T(double z) => double.IsInfinity(z) ? z
            : Math.Abs(Rho(z)) == 1 ? Rho(z) * StudentApproximation.Unbounded
            : Rho(z) * Math.Sqrt((n - 2) / (1 - (Rho(z) * Rho(z))));
        var approximation = new CentredScores.Approximation
        {
            LimitLaw = extremes =>
                StudentApproximation.PValue(extremes with { Low = T(extremes.Low), High = T(extremes.High) }, n - 2, scheme.LogCount),
        };
        (double[] weights, double[] sums) = byX.Cells(byX.Ties.MidRanks(), ranks, cancellationToken);
        (double? standardised, Significance significance) =
            new CentredScores(byY.Ties.MidRanks(), n).TestLinear(scheme, weights, sums, options, approximation, cancellationToken);
        return new(significance)
        {
            Statistic = standardised is double known ? Rho(known) : null,
            Size = n,
            Omitted = x.Length - n,
            Alternative = options.Alternative,
        };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{TX, TY}(ReadOnlySpan{TX}, ReadOnlySpan{TY}, SpearmanOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static SpearmanResult Test<TX, TY>(
        IEnumerable<TX> x,
        IEnumerable<TY> y,
        SpearmanOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);
}
