namespace RankTests;

/// <summary>Runs one test on each of many metrics, or on the columns of whole matrices.</summary>
/// <remarks>Metrics with the same sizes and ties share one exact null distribution, as any calls do.</remarks>
public static partial class Batch
{
    /// <summary>Tests every metric. One whose data are refused, such as an empty one, does not stop the rest.</summary>
    /// <param name="metrics">Whatever the test needs of each metric: its samples, its tables, or just its index.</param>
    /// <param name="test">The test or estimate of one metric, such as <c>metric =&gt; WilcoxonRankSum.Test(metric.X, metric.Y)</c>.</param>
    /// <param name="options">The settings; null for the calling thread alone.</param>
    /// <param name="cancellationToken">Cancels the work between metrics.</param>
    /// <returns>An item for each metric, in the order given.</returns>
    /// <exception cref="ArgumentException">
    /// A setting is invalid, here or in the options of the test. Any exception that is not the library's refusal of data comes out too.
    /// </exception>
    public static BatchResult<TResult> Test<TMetric, TResult>(
        IEnumerable<TMetric> metrics,
        Func<TMetric, TResult> test,
        BatchOptions? options = null,
        CancellationToken cancellationToken = default)
        where TResult : class
    {
        ArgumentNullException.ThrowIfNull(test);
        return Test(metrics, (metric, _) => test(metric), options, cancellationToken);
    }

    /// <summary>The same for a test that is handed the token, so that a long one can be cancelled too.</summary>
    /// <inheritdoc cref="Test{TMetric, TResult}(IEnumerable{TMetric}, Func{TMetric, TResult}, BatchOptions, CancellationToken)"/>
    public static BatchResult<TResult> Test<TMetric, TResult>(
        IEnumerable<TMetric> metrics,
        Func<TMetric, CancellationToken, TResult> test,
        BatchOptions? options = null,
        CancellationToken cancellationToken = default)
        where TResult : class
    {
        options = Settings.Checked(options);
        ArgumentNullException.ThrowIfNull(test);
        TMetric[] given = Sequences.AsSpan(metrics, cancellationToken).ToArray();
        var items = new BatchItem<TResult>[given.Length];
        Action<int> CreateWorker() => index => items[index] = Attempt(test, given[index], cancellationToken);
        Threads.Share(given.Length, 1, options.MaxDegreeOfParallelism, CreateWorker, new(options.Progress, cancellationToken));
        return new() { Items = items };
    }

    private static BatchItem<TResult> Attempt<TMetric, TResult>(
        Func<TMetric, CancellationToken, TResult> test,
        TMetric metric,
        CancellationToken token)
        where TResult : class
    {
        try
        {
            return BatchItems.Of(test(metric, token));
        }
        catch (ArgumentException refusal) when (DataFault.Is(refusal))
        {
            return BatchItems.Refused<TResult>(refusal);
        }
    }
}
