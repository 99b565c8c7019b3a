namespace RankTests.Exact;

/// <summary>The exact distribution of a rank statistic T under its null hypothesis, conditional on the ties.</summary>
/// <remarks>
/// Both tails include the value itself, and have a relative error below 1e-10 however small they are.
/// An instance is immutable and thread-safe. At small sizes the first query builds a table that later ones reuse;
/// at large sizes each query is computed by itself.
/// </remarks>
public abstract class NullDistribution
{
    private readonly string limit;
    private ILaw? law;

    private protected NullDistribution(string limit) => this.limit = limit;

    /// <summary>P(T = <paramref name="statistic"/>).</summary>
    /// <param name="statistic">Any number but NaN. One that T cannot take has probability 0.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The probability, which underflows to 0 below about 5e-324.</returns>
    /// <exception cref="ArgumentException">
    /// <paramref name="statistic"/> is NaN, or with ties past the stated sizes it is too costly.
    /// </exception>
    public double Probability(double statistic, CancellationToken cancellationToken = default) =>
        Answer(statistic, Region.Exactly, cancellationToken).Value;

    /// <summary>P(T ≤ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="Probability"/>
    public double LowerTail(double statistic, CancellationToken cancellationToken = default) =>
        Answer(statistic, Region.AtMost, cancellationToken).Value;

    /// <summary>P(T ≥ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="Probability"/>
    public double UpperTail(double statistic, CancellationToken cancellationToken = default) =>
        Answer(statistic, Region.AtLeast, cancellationToken).Value;

    /// <summary>ln P(T = <paramref name="statistic"/>).</summary>
    /// <returns>The natural logarithm, accurate where the probability underflows; −∞ for an impossible event.</returns>
    /// <inheritdoc cref="Probability"/>
    public double LogProbability(double statistic, CancellationToken cancellationToken = default) =>
        Answer(statistic, Region.Exactly, cancellationToken).Log;

    /// <summary>ln P(T ≤ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="LogProbability"/>
    public double LogLowerTail(double statistic, CancellationToken cancellationToken = default) =>
        Answer(statistic, Region.AtMost, cancellationToken).Log;

    /// <summary>ln P(T ≥ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="LogProbability"/>
    public double LogUpperTail(double statistic, CancellationToken cancellationToken = default) =>
        Answer(statistic, Region.AtLeast, cancellationToken).Log;

    /// <summary>The largest attainable c with P(T ≤ c) ≤ <paramref name="level"/>: reject when T ≤ c.</summary>
    /// <param name="level">The one-sided significance level, from 0 to 1.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The critical value, or null when even the most extreme value is more probable than the level.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="level"/> is not between 0 and 1.</exception>
    public double? LowerCriticalValue(double level, CancellationToken cancellationToken = default) =>
        Find(Checked(level, nameof(level)), near => near.LowerCriticalValue(level, cancellationToken), nameof(level), cancellationToken);

    /// <summary>The smallest attainable c with P(T ≥ c) ≤ <paramref name="level"/>: reject when T ≥ c.</summary>
    /// <inheritdoc cref="LowerCriticalValue"/>
    public double? UpperCriticalValue(double level, CancellationToken cancellationToken = default) =>
        Find(
            1 - Checked(level, nameof(level)),
            near => near.UpperCriticalValue(level, cancellationToken),
            nameof(level),
            cancellationToken);

    /// <summary>The smallest attainable q with P(T ≤ q) ≥ <paramref name="probability"/>.</summary>
    /// <param name="probability">From 0 to 1, which give the smallest and the largest value.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The quantile.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="probability"/> is not between 0 and 1.</exception>
    public double Quantile(double probability, CancellationToken cancellationToken = default) => Find(
        Checked(probability, nameof(probability)),
        near => near.Quantile(probability, cancellationToken),
        nameof(probability),
        cancellationToken);

    /// <summary>The law, counted on first use. Threads that race count it twice, so that none waits on another's token.</summary>
    internal ILaw Law(Checkpoint checkpoint)
    {
        checkpoint.Token.ThrowIfCancellationRequested();
        ILaw? known = Volatile.Read(ref law);
        if (known is null)
        {
            known = Count(checkpoint);
            Volatile.Write(ref law, known);
        }

        return known;
    }

    private protected abstract ILaw Count(Checkpoint checkpoint);

    private static double Checked(double share, string parameter) => share is >= 0 and <= 1
        ? share
        : throw new ArgumentOutOfRangeException(parameter, share, $"{parameter} must be between 0 and 1.");

    private Chance Answer(double statistic, Region region, CancellationToken token)
    {
        if (double.IsNaN(statistic))
        {
            throw new ArgumentException("The statistic is NaN.", nameof(statistic));
        }

        try
        {
            return region switch
            {
                Region.AtMost => Law(token).AtMost(statistic, token),
                Region.AtLeast => Law(token).AtLeast(statistic, token),
                _ => Law(token).Exactly(statistic, token),
            };
        }
        catch (TooCostlyException)
        {
            throw Cost.Refusal(limit, nameof(statistic));
        }
    }

    private T Find<T>(double share, Func<IndexedLaw, T> search, string parameter, CancellationToken token)
    {
        try
        {
            return search(Law(token).Around(share, token));
        }
        catch (TooCostlyException)
        {
            throw Cost.Refusal(limit, parameter);
        }
    }
}
