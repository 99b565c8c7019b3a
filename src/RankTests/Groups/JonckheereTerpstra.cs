using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Jonckheere-Terpstra test of a trend across ordered groups.</summary>
/// <remarks>
/// The null hypothesis is that all groups come from one distribution. <see cref="Alternative.Greater"/> means that later groups tend
/// to be larger.
/// </remarks>
public static class JonckheereTerpstra
{
    /// <summary>Tests groups in the order given.</summary>
    /// <param name="groups">Two or more samples, such as <c>[a, b, c]</c>.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static JonckheereTerpstraResult Test<T>(
        IEnumerable<IEnumerable<T>> groups,
        JonckheereTerpstraOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        using var sample = GroupedSample.FromGroups(groups, options.NaNPolicy, cancellationToken);
        return Run([.. sample.Groups.ToArray().Select(group => (double)group)], sample, options, cancellationToken);
    }

    /// <summary>Tests groups in the order of their labels.</summary>
    /// <param name="values">The values of all groups, of any ordered type.</param>
    /// <param name="labels">The group of each value: numbers, an enum, or another ordered type but strings.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there are fewer than two groups, a setting is invalid, or an exact p-value
    /// was asked for past its limit.
    /// </exception>
    public static JonckheereTerpstraResult Test<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        JonckheereTerpstraOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        if (typeof(TLabel) == typeof(string))
        {
            throw new ArgumentException(
                "Strings have no order of dose. Use numbers or an enum, or pass the groups as a list.",
                nameof(labels));
        }

        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        double[] doses = OrderCodes.Of<TLabel>(sample.LabelsOf(labels), nameof(labels), cancellationToken).ToArray();
        return Run([.. sample.Groups.ToArray().Select(group => doses[group])], sample, options, cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, JonckheereTerpstraOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static JonckheereTerpstraResult Test<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        JonckheereTerpstraOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(values, cancellationToken), Sequences.AsSpan(labels, cancellationToken), options, cancellationToken);

    // Over the pairs from different groups, J counts the concordant and half the tied, so 2J = pairs + S.
    private static JonckheereTerpstraResult Run(
        double[] doses,
        GroupedSample sample,
        JonckheereTerpstraOptions options,
        CancellationToken token)
    {
        var pairs = Concordance.Test(doses, sample.Values, options, continuityCorrection: false, token);
        return new(pairs.Significance)
        {
            Statistic = (pairs.PairsX + pairs.S) / 2,
            Z = pairs.Z,
            ProbabilityOfSuperiority = (pairs.PairsX + pairs.S) / (2 * pairs.PairsX),
            Size = doses.Length,
            Omitted = sample.Omitted,
            Alternative = options.Alternative,
        };
    }
}
