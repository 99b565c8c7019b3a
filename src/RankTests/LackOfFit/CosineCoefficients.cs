using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The cosine-series coefficients φⱼ = (1/n) Σᵢ yᵢ cos(πj xᵢ) at the design points xᵢ = (i − ½)/n, for j = 0 … n − 1.</summary>
/// <remarks>
/// This is equation (2.2) of Hart, "Smoothing-inspired lack-of-fit tests based on ranks", and 1/2n times SciPy's type II DCT.
/// It takes O(n log n) time at every n, and each coefficient's error is below 1e-12 of the largest.
/// </remarks>
public static partial class CosineCoefficients
{
    /// <summary>Returns the coefficients in a new array.</summary>
    /// <param name="values">The series: one or more finite values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>φ₀, which is the mean, to φₙ₋₁.</returns>
    /// <exception cref="ArgumentException"><paramref name="values"/> is empty or has a value that is not finite.</exception>
    [NumberOverloads(nameof(values))]
    public static double[] Of(ReadOnlySpan<double> values, CancellationToken cancellationToken = default)
    {
        var coefficients = new double[values.Length];
        Compute(values, coefficients, cancellationToken);
        return coefficients;
    }

    /// <summary>Returns the coefficients of a list or sequence.</summary>
    /// <inheritdoc cref="Of(ReadOnlySpan{double}, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static double[] Of(IEnumerable<double> values, CancellationToken cancellationToken = default) =>
        Of(Sequences.AsSpan(values, cancellationToken), cancellationToken);

    /// <summary>Writes the coefficients into the caller's memory.</summary>
    /// <param name="values">The series: one or more finite values.</param>
    /// <param name="destination">Receives φ₀ … φₙ₋₁ in its first places. It may be <paramref name="values"/> itself.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="ArgumentException">
    /// <paramref name="values"/> is empty or has a value that is not finite, or <paramref name="destination"/> is too short.
    /// </exception>
    [NumberOverloads(nameof(values))]
    public static void Compute(ReadOnlySpan<double> values, Span<double> destination, CancellationToken cancellationToken = default)
    {
        Arguments.CheckNotEmpty(values.Length, nameof(values));
        Arguments.CheckDestination(destination, values.Length);
        Arguments.CheckFinite(values, nameof(values));
        using var scratch = new Scratch<double>(values.Length);
        Span<double> work = scratch.Span;

        // Standardised, huge values cannot overflow, and a large mean cannot drown the other coefficients in its rounding.
        Standardisation standardisation = Standardisation.Of(values);
        standardisation.Apply(values, work);
        using var transform = new CosineTransform(values.Length);
        transform.Compute(work, work, cancellationToken);

        work[0] += standardisation.Centre;
        for (int j = 0; j < work.Length; j++)
        {
            destination[j] = work[j] * standardisation.Unit;
        }
    }

    /// <summary>Writes the coefficients of a list or sequence into the caller's memory.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{double}, Span{double}, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static void Compute(IEnumerable<double> values, Span<double> destination, CancellationToken cancellationToken = default) =>
        Compute(Sequences.AsSpan(values, cancellationToken), destination, cancellationToken);
}
