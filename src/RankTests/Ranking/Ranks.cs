using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Ranks values from 1 for the smallest, in O(n) time for numbers.</summary>
/// <remarks>Infinities rank as extreme values, −0 ties with 0, and all other values tie only when exactly equal.</remarks>
public static class Ranks
{
    /// <summary>Returns the ranks in a new array.</summary>
    /// <param name="values">The values to rank.</param>
    /// <param name="ties">The ranks that equal values get; by default, their average.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The rank of each value, in the order of <paramref name="values"/>.</returns>
    /// <exception cref="ArgumentException">A value is NaN or null.</exception>
    public static double[] Of(
        ReadOnlySpan<double> values,
        TieMethod ties = TieMethod.Average,
        CancellationToken cancellationToken = default)
    {
        double[] ranks = GC.AllocateUninitializedArray<double>(values.Length);
        Compute(values, ranks, ties, cancellationToken);
        return ranks;
    }

    /// <summary>Returns the ranks of values of any ordered type, compared in that type.</summary>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, TieMethod, CancellationToken)"/>
    public static double[] Of<T>(
        ReadOnlySpan<T> values,
        TieMethod ties = TieMethod.Average,
        CancellationToken cancellationToken = default) =>
        Of(OrderCodes.Of(values, nameof(values), cancellationToken), ties, cancellationToken);

    /// <summary>Returns the ranks of a list or sequence.</summary>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, TieMethod, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static double[] Of<T>(
        IEnumerable<T> values,
        TieMethod ties = TieMethod.Average,
        CancellationToken cancellationToken = default) =>
        Of(Sequences.AsSpan(values, cancellationToken), ties, cancellationToken);

    /// <summary>Writes the ranks into the caller's memory.</summary>
    /// <param name="values">The values to rank.</param>
    /// <param name="destination">Receives the ranks in its first places. It may be <paramref name="values"/> itself.</param>
    /// <param name="ties">The ranks that equal values get; by default, their average.</param>
    /// <param name="cancellationToken">Cancels the work, which may leave the destination partly written.</param>
    /// <exception cref="ArgumentException">A value is NaN or null, or <paramref name="destination"/> is too short.</exception>
    public static void Compute(
        ReadOnlySpan<double> values,
        Span<double> destination,
        TieMethod ties = TieMethod.Average,
        CancellationToken cancellationToken = default)
    {
        Arguments.CheckDefined(ties, nameof(ties));
        Arguments.CheckDestination(destination, values.Length);
        MissingValues.Reject(values, nameof(values));
        using var ranked = RankedSample.ByPosition(values, cancellationToken);
        ranked.WriteRanks(destination, ties, cancellationToken);
    }

    /// <summary>Writes the ranks of values of any ordered type, compared in that type, into the caller's memory.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{double}, Span{double}, TieMethod, CancellationToken)"/>
    public static void Compute<T>(
        ReadOnlySpan<T> values,
        Span<double> destination,
        TieMethod ties = TieMethod.Average,
        CancellationToken cancellationToken = default) =>
        Compute(OrderCodes.Of(values, nameof(values), cancellationToken), destination, ties, cancellationToken);

    /// <summary>Writes the ranks of a list or sequence into the caller's memory.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{double}, Span{double}, TieMethod, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static void Compute<T>(
        IEnumerable<T> values,
        Span<double> destination,
        TieMethod ties = TieMethod.Average,
        CancellationToken cancellationToken = default) =>
        Compute(Sequences.AsSpan(values, cancellationToken), destination, ties, cancellationToken);
}
