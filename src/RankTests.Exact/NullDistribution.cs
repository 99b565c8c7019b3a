namespace RankTests.Exact;

/// <summary>The exact distribution of a rank statistic T under its null hypothesis, conditional on the ties.</summary>
/// <remarks>
/// Both tails include the value itself, and each is computed directly, never as one less the other.
/// An instance is immutable and thread-safe. Its constructor only checks the arguments; the first query does the counting,
/// and later ones reuse it.
/// </remarks>
public abstract class NullDistribution
{
    // A tail that equals the level in exact arithmetic must not miss it by a rounding error.
    private const double LevelTolerance = 1e-13;

    private ILaw? law;

    private protected NullDistribution()
    {
    }

    /// <summary>P(T = <paramref name="statistic"/>).</summary>
    /// <param name="statistic">Any number but NaN. One that T cannot take has probability 0.</param>
    /// <param name="cancellationToken">Cancels the counting.</param>
    /// <returns>The probability, which underflows to 0 below about 5e-324.</returns>
    /// <exception cref="ArgumentException"><paramref name="statistic"/> is NaN.</exception>
    public double Probability(double statistic, CancellationToken cancellationToken = default) =>
        Exactly(statistic, cancellationToken).Value;

    /// <summary>P(T ≤ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="Probability"/>
    public double LowerTail(double statistic, CancellationToken cancellationToken = default) =>
        AtMost(statistic, cancellationToken).Value;

    /// <summary>P(T ≥ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="Probability"/>
    public double UpperTail(double statistic, CancellationToken cancellationToken = default) =>
        AtLeast(statistic, cancellationToken).Value;

    /// <summary>ln P(T = <paramref name="statistic"/>).</summary>
    /// <returns>The natural logarithm, accurate where the probability underflows; −∞ for an impossible event.</returns>
    /// <inheritdoc cref="Probability"/>
    public double LogProbability(double statistic, CancellationToken cancellationToken = default) =>
        Exactly(statistic, cancellationToken).Log;

    /// <summary>ln P(T ≤ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="LogProbability"/>
    public double LogLowerTail(double statistic, CancellationToken cancellationToken = default) =>
        AtMost(statistic, cancellationToken).Log;

    /// <summary>ln P(T ≥ <paramref name="statistic"/>).</summary>
    /// <inheritdoc cref="LogProbability"/>
    public double LogUpperTail(double statistic, CancellationToken cancellationToken = default) =>
        AtLeast(statistic, cancellationToken).Log;

    /// <summary>The largest attainable c with P(T ≤ c) ≤ <paramref name="level"/>: reject when T ≤ c.</summary>
    /// <param name="level">The one-sided significance level, from 0 to 1.</param>
    /// <param name="cancellationToken">Cancels the counting.</param>
    /// <returns>The critical value, or null when even the most extreme value is more probable than the level.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="level"/> is not between 0 and 1.</exception>
    public double? LowerCriticalValue(double level, CancellationToken cancellationToken = default)
    {
        double bound = LogLevel(level);
        ILaw values = Law(cancellationToken);
        long rejected = Bisection.CountWhile(values.Count, i => values.LowerTail(i, cancellationToken).Log <= bound);
        return rejected == 0 ? null : values.ValueAt(rejected - 1);
    }

    /// <summary>The smallest attainable c with P(T ≥ c) ≤ <paramref name="level"/>: reject when T ≥ c.</summary>
    /// <inheritdoc cref="LowerCriticalValue"/>
    public double? UpperCriticalValue(double level, CancellationToken cancellationToken = default)
    {
        double bound = LogLevel(level);
        ILaw values = Law(cancellationToken);
        long accepted = Bisection.CountWhile(values.Count, i => values.UpperTail(i, cancellationToken).Log > bound);
        return accepted == values.Count ? null : values.ValueAt(accepted);
    }

    internal Chance AtMost(double statistic, CancellationToken token)
    {
        ThrowIfNaN(statistic);
        ILaw values = Law(token);
        long count = values.CountAtMost(statistic);
        return count == 0 ? Chance.Impossible : values.LowerTail(count - 1, token);
    }

    internal Chance AtLeast(double statistic, CancellationToken token)
    {
        ThrowIfNaN(statistic);
        ILaw values = Law(token);
        long first = values.CountBelow(statistic);
        return first == values.Count ? Chance.Impossible : values.UpperTail(first, token);
    }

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

    private Chance Exactly(double statistic, CancellationToken token)
    {
        ThrowIfNaN(statistic);
        ILaw values = Law(token);
        long index = values.CountBelow(statistic);
        return values.CountAtMost(statistic) > index ? values.Mass(index) : Chance.Impossible;
    }

    private static double LogLevel(double level) => level is >= 0 and <= 1
        ? Math.Log(level) * (1 - LevelTolerance)
        : throw new ArgumentOutOfRangeException(nameof(level), level, "A level must be between 0 and 1.");

    private static void ThrowIfNaN(double statistic)
    {
        if (double.IsNaN(statistic))
        {
            throw new ArgumentException("The statistic is NaN.", nameof(statistic));
        }
    }
}
