using System.Runtime.CompilerServices;

namespace RankTests;

// The tests of rows that have two values each.
public static partial class Permutation
{
    /// <summary>Tests pairs by the mean of x − y.</summary>
    /// <param name="x">The first value of each pair.</param>
    /// <param name="y">The second value of each pair.</param>
    /// <param name="options">The settings; null for a two-sided test that enumerates when there are at most 9,999 arrangements.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty, differ in length or have a value that is missing or infinite, a setting is invalid, or an exact p-value
    /// was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static PermutationResult TestPaired(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestMeanDifference(x, y, Settings.Checked(options), cancellationToken);

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="TestPaired(ReadOnlySpan{double}, ReadOnlySpan{double}, PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static PermutationResult TestPaired(
        IEnumerable<double> x,
        IEnumerable<double> y,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestPaired(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>The same for any type of number. A null is a missing value, and a time span is in ticks.</summary>
    /// <inheritdoc cref="TestPaired(ReadOnlySpan{double}, ReadOnlySpan{double}, PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static PermutationResult TestPaired<T>(
        IEnumerable<T> x,
        IEnumerable<T> y,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestMeanDifference(
            Sequences.AsSpan(x, cancellationToken),
            Sequences.AsSpan(y, cancellationToken),
            Settings.Checked(options),
            cancellationToken);

    /// <summary>Tests pairs, by swapping the two values of each.</summary>
    /// <param name="x">The first value of each pair.</param>
    /// <param name="y">The second value of each pair.</param>
    /// <param name="statistic">A function of the first and the second values, which must not depend on the order of the pairs.</param>
    /// <param name="options">The settings; null for a two-sided test that enumerates when there are at most 9,999 arrangements.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty or have a missing value, the statistic is NaN, the lengths differ, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [NumberOverloads(nameof(x), nameof(y))]
    public static PermutationResult TestPaired(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Func<ReadOnlySpan<double>, ReadOnlySpan<double>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ArgumentNullException.ThrowIfNull(statistic);
        (double[] first, double[] second) = Rows(x, y, options.NaNPolicy, cancellationToken);
        int n = first.Length;
        ArrangementStatistic CreateStatistic()
        {
            var left = new double[n];
            var right = new double[n];
            return pairs =>
            {
                for (int i = 0; i < n; i++)
                {
                    left[i] = pairs[2 * i];
                    right[i] = pairs[(2 * i) + 1];
                }

                return statistic(left, right);
            };
        }

        double[] values = Interleave(first, second);
        PermutationResult result =
            Rearrangement.Test(values, PermutationScheme.OfBlocks(n, 2), CreateStatistic, options, cancellationToken);
        return result with { Size = n, Omitted = x.Length - n };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="TestPaired(ReadOnlySpan{double}, ReadOnlySpan{double},
    ///     Func{ReadOnlySpan{double}, ReadOnlySpan{double}, double}, PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static PermutationResult TestPaired(
        IEnumerable<double> x,
        IEnumerable<double> y,
        Func<ReadOnlySpan<double>, ReadOnlySpan<double>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestPaired(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), statistic, options, cancellationToken);

    /// <summary>Tests whether two variables are independent, by pairing their values afresh.</summary>
    /// <param name="x">The first variable.</param>
    /// <param name="y">The second variable, with a value for each x.</param>
    /// <param name="statistic">A function of the two variables, which must not depend on the order of the rows.</param>
    /// <param name="options">The settings; null for a two-sided test that enumerates when there are at most 9,999 arrangements.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty or have a missing value, the statistic is NaN, the lengths differ, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [NumberOverloads(nameof(x), nameof(y))]
    public static PermutationResult TestAssociation(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Func<ReadOnlySpan<double>, ReadOnlySpan<double>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ArgumentNullException.ThrowIfNull(statistic);
        (double[] first, double[] second) = Rows(x, y, options.NaNPolicy, cancellationToken);
        using var cells = RankedSample.ByPosition(first, cancellationToken);
        ArrangementStatistic statisticOf = arrangement => statistic(first, arrangement);
        PermutationResult result =
            Rearrangement.Test(second, PermutationScheme.Of(cells.Ties), () => statisticOf, options, cancellationToken);
        return result with { Size = first.Length, Omitted = x.Length - first.Length };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="TestAssociation(ReadOnlySpan{double}, ReadOnlySpan{double},
    ///     Func{ReadOnlySpan{double}, ReadOnlySpan{double}, double}, PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static PermutationResult TestAssociation(
        IEnumerable<double> x,
        IEnumerable<double> y,
        Func<ReadOnlySpan<double>, ReadOnlySpan<double>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestAssociation(
            Sequences.AsSpan(x, cancellationToken),
            Sequences.AsSpan(y, cancellationToken),
            statistic,
            options,
            cancellationToken);

    private static PermutationResult TestMeanDifference<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        PermutationOptions options,
        CancellationToken token)
    {
        ReadOnlySpan<double> differences = Quantities.PairedNumbers(x, y, options.NaNPolicy, token);
        if (differences.IndexOfAny(double.NegativeInfinity, double.PositiveInfinity) is int infinite and >= 0)
        {
            string parameter = double.IsInfinity(OrderCodes.Of(x, nameof(x), token)[infinite]) ? nameof(x) : nameof(y);
            throw DataFault.Of($"{parameter}[{infinite}] is infinite, but this call needs more than the order of the values.", parameter);
        }

        (double[] first, double[] zeros) = Rows(differences, new double[x.Length], options.NaNPolicy, token);
        double[] values = Interleave(first, zeros);
        var swaps = PermutationScheme.OfBlocks(first.Length, 2);
        PermutationResult result = MeanDifference.Serves(options, values, swaps, token)
            ? Result(MeanDifference.OfPairs(first, options, token), DifferenceOfMeans(first, zeros), options)
            : OutlyingValues.ArePresent(values, token)
            ? Rearrangement.Test(new PreciseMeanDifference(values, first.Length, stride: 2), swaps, options, token)
            : TestPaired(first, zeros, DifferenceOfMeans, options, token);
        return result with { Size = first.Length, Omitted = x.Length - first.Length };
    }

    private static double[] Interleave(double[] first, double[] second) =>
        [.. Enumerable.Range(0, 2 * first.Length).Select(place => (place % 2 == 0 ? first : second)[place / 2])];

    // The complete rows in an order of their own.
    private static (double[] X, double[] Y) Rows(ReadOnlySpan<double> x, ReadOnlySpan<double> y, NaNPolicy policy, CancellationToken token)
    {
        SamplePair rows = MissingValues.Apply(policy, x, y);
        int[] order = RowOrder.Of([rows.X.ToArray(), rows.Y.ToArray()], token);
        return (Indexing.Gather(rows.X, order), Indexing.Gather(rows.Y, order));
    }
}
