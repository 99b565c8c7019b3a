using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Permutation tests of any statistic.</summary>
/// <remarks>
/// <see cref="PValueMethod.Auto"/> visits every arrangement when there are no more of them than resamples, and otherwise simulates.
/// A difference of means is counted or approximated instead, unless the resamples are set or kept. A statistic must not depend on the
/// order of values within a sample, and must be thread-safe if more threads are allowed (Henderson, Elements of Nonparametric
/// Statistics, 2020, chapter 5).
/// </remarks>
public static partial class Permutation
{
    /// <summary>Tests two independent samples by the mean of x less the mean of y.</summary>
    /// <param name="x">The first sample.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided test that enumerates when there are at most 9,999 arrangements.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a value that is missing or infinite, a setting is invalid, or an exact p-value was asked for past its
    /// limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static PermutationResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckNotInfinite(x, nameof(x));
        Arguments.CheckNotInfinite(y, nameof(y));

        SamplePair samples = MissingValues.ApplyToEach(options.NaNPolicy, new(x, y));
        double[] values = Layout(samples, cancellationToken);
        int m = samples.X.Length;
        long omitted = (long)x.Length + y.Length - values.Length;

        // Measured from one of the values, in decimal, sums that are equal on paper stay equal however large the values are.
        double origin = values[m];
        if (MeanDifference.Serves(options, values, Scheme(samples), cancellationToken))
        {
            double[] shifted = [.. Differences.Shift(values, origin, nameof(x), DifferencePart.Sign, cancellationToken)];
            double statistic = DifferenceOfMeans(shifted.AsSpan(..m), shifted.AsSpan(m..));
            Significance significance = MeanDifference.OfSamples(shifted, m, options, cancellationToken);
            return Result(significance, statistic, options) with { Size = values.Length, Omitted = omitted };
        }

        if (OutlyingValues.ArePresent(values, cancellationToken))
        {
            var difference = new PreciseMeanDifference(values, m, stride: 1);
            PermutationResult result = Rearrangement.Test(difference, Scheme(samples), options, cancellationToken);
            return result with { Size = values.Length, Omitted = omitted };
        }

        ReadOnlySpan<double> first = Differences.Shift(x, origin, nameof(x), DifferencePart.Sign, cancellationToken);
        ReadOnlySpan<double> second = Differences.Shift(y, origin, nameof(y), DifferencePart.Sign, cancellationToken);
        return Test(first, second, DifferenceOfMeans, options, cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static PermutationResult Test(
        IEnumerable<double> x,
        IEnumerable<double> y,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>The same for any type of number. A null is a missing value, and a time span is in ticks.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static PermutationResult Test<T>(
        IEnumerable<T> x,
        IEnumerable<T> y,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ReadOnlySpan<T> first = Sequences.AsSpan(x, cancellationToken);
        ReadOnlySpan<T> second = Sequences.AsSpan(y, cancellationToken);
        decimal origin = Quantities.Origin(second, nameof(y));
        return Test(
            Quantities.Numbers(first, origin, nameof(x), cancellationToken),
            Quantities.Numbers(second, origin, nameof(y), cancellationToken),
            options,
            cancellationToken);
    }

    /// <summary>Tests two independent samples, by dealing their values out afresh.</summary>
    /// <param name="x">The first sample.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="statistic">A function of the two samples.</param>
    /// <param name="options">The settings; null for a two-sided test that enumerates when there are at most 9,999 arrangements.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty or have a missing value, the statistic is NaN, a setting is invalid, or an exact p-value was asked for past
    /// its limit.
    /// </exception>
    [NumberOverloads(nameof(x), nameof(y))]
    public static PermutationResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Func<ReadOnlySpan<double>, ReadOnlySpan<double>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ArgumentNullException.ThrowIfNull(statistic);
        SamplePair samples = MissingValues.ApplyToEach(options.NaNPolicy, new(x, y));
        int m = samples.X.Length;
        double[] values = Layout(samples, cancellationToken);
        ArrangementStatistic statisticOf = arrangement => statistic(arrangement[..m], arrangement[m..]);
        PermutationResult result = Rearrangement.Test(values, Scheme(samples), () => statisticOf, options, cancellationToken);
        return result with { Size = values.Length, Omitted = (long)x.Length + y.Length - values.Length };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, Func{ReadOnlySpan{double}, ReadOnlySpan{double}, double},
    ///     PermutationOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public static PermutationResult Test(
        IEnumerable<double> x,
        IEnumerable<double> y,
        Func<ReadOnlySpan<double>, ReadOnlySpan<double>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), statistic, options, cancellationToken);

    /// <summary>Tests several independent groups, by dealing their values out afresh.</summary>
    /// <param name="groups">Two or more samples, such as <c>[a, b, c]</c>.</param>
    /// <param name="statistic">A function of all the values, one group after another, and of the groups' sizes.</param>
    /// <param name="options">
    /// The settings; null for a test of large values that enumerates when there are at most 9,999 arrangements.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, the statistic is NaN, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static PermutationResult TestGroups(
        IEnumerable<IEnumerable<double>> groups,
        Func<ReadOnlySpan<double>, ReadOnlySpan<int>, double> statistic,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestGroups<double>(groups, statistic, options, cancellationToken);

    /// <summary>Tests several independent groups of any type of number, by dealing their values out afresh.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="statistic">A function of all the values, one group after another, and of the groups' sizes.</param>
    /// <param name="options">
    /// The settings; null for a test of large values that enumerates when there are at most 9,999 arrangements.
    /// </param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, the statistic is NaN, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(TestGroups), GroupReading.Numbers)]
    private static PermutationResult CompareGroups(
        GroupedSample groups,
        Func<ReadOnlySpan<double>, ReadOnlySpan<int>, double> statistic,
        PermutationOptions options,
        CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        int[] sizes = groups.Sizes.ToArray();
        double[] values = [.. groups.Members().SelectMany(group => RowOrder.Sorted([.. group], token))];
        options = options with { Alternative = options.Alternative ?? Alternative.Greater };
        ArrangementStatistic statisticOf = arrangement => statistic(arrangement, sizes);
        PermutationResult result = Rearrangement.Test(values, new([sizes]), () => statisticOf, options, token);
        return result with { Labels = groups.Labels, Size = values.Length, Omitted = groups.Omitted };
    }

    // Each sample in ascending order, so that the resamples owe nothing to the order given.
    private static double[] Layout(SamplePair samples, CancellationToken token) =>
        [.. RowOrder.Sorted(samples.X, token), .. RowOrder.Sorted(samples.Y, token)];

    private static PermutationResult Result(Significance significance, double statistic, PermutationOptions options) =>
        new(significance) { Statistic = statistic, Alternative = options.Direction };

    private static PermutationScheme Scheme(SamplePair samples) => new([[samples.X.Length, samples.Y.Length]]);

    private static double DifferenceOfMeans(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double difference = (Vectors.Sum(x) / x.Length) - (Vectors.Sum(y) / y.Length);
        return double.IsFinite(difference) ? difference : throw DataFault.Of("A mean overflows. Rescale the data.", nameof(x));
    }
}
