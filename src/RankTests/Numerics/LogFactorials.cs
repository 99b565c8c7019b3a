using System.Numerics;

namespace RankTests;

/// <summary>ln n!, remembered for the small n that come again and again. It serves one thread.</summary>
internal sealed class LogFactorials
{
    // Up to here, differences of them keep ten digits.
    private const int Remembered = 1 << 14;

    private double[] known = [];

    public double this[long n] => n < known.Length && known[n] > 0 ? known[n] : n < 2 ? 0 : Find(n);

    /// <inheritdoc cref="Logarithms.OfHypergeometric"/>
    public double OfHypergeometric(long all, long marked, long drawn, long k) => all < Remembered
        ? OfBinomial(marked, k) + OfBinomial(all - marked, drawn - k) - OfBinomial(all, drawn)
        : Logarithms.OfHypergeometric(all, marked, drawn, k);

    private double OfBinomial(long n, long k) => this[n] - this[k] - this[n - k];

    private double Find(long n)
    {
        if (n >= Remembered)
        {
            return Logarithms.OfFactorial(n);
        }

        Array.Resize(ref known, Math.Max(known.Length, (int)BitOperations.RoundUpToPowerOf2((uint)n + 1)));
        return known[n] = Logarithms.OfFactorial(n);
    }
}
