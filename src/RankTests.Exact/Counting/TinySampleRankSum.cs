using System.Numerics;

namespace RankTests.Exact;

/// <summary>U without ties when one sample has only a few values, in big integers and in time that does not depend on the other.</summary>
/// <remarks>
/// The count of U ≤ u is the coefficient of zᵘ in Π (1 − zⁿ⁺ⁱ) / ((1 − z) Π (1 − zⁱ)). The numerator has 2ᵐ terms.
/// The coefficients of the rest, taken at steps of lcm(1 … m), follow a polynomial of degree m, which its first values fix.
/// </remarks>
internal sealed class TinySampleRankSum : LatticeLaw
{
    public const int LargestSample = 8;

    // The least common multiple of 1 … 8.
    private const int Period = 840;

    private readonly int m;
    private readonly long n;
    private readonly Int128[] partitions;
    private readonly BigInteger total;

    public TinySampleRankSum(int m, long n)
        : base(0, 1, m * n)
    {
        this.m = m;
        this.n = n;
        partitions = new Int128[Period * (m + 1)];
        Array.Fill(partitions, 1);
        for (int part = 1; part <= m; part++)
        {
            for (int sum = part; sum < partitions.Length; sum++)
            {
                partitions[sum] += partitions[sum - part];
            }
        }

        total = CountUpTo(Last);
    }

    public override long Bytes => 16 * partitions.Length;

    protected override (double Mean, double Deviation) Moments => (m * n / 2.0, Math.Sqrt(m * n * (m + n + 1.0) / 12));

    protected override Chance Compute(long index, Region region, Checkpoint checkpoint)
    {
        BigInteger count = region switch
        {
            Region.AtMost => CountUpTo(index),
            Region.AtLeast => CountUpTo(Last - index),
            _ => CountUpTo(index) - CountUpTo(index - 1),
        };
        return Chance.FromCounts((double)count, (double)(total - count));
    }

    private BigInteger CountUpTo(long u) => Expand(u, m);

    // The coefficient with the numerator's factors 1 … i multiplied in.
    private BigInteger Expand(long u, int i) => u < 0 ? 0 : i == 0 ? Partitions(u) : Expand(u, i - 1) - Expand(u - n - i, i - 1);

    // The partitions of at most u into parts of at most m, by Newton's forward differences.
    private BigInteger Partitions(long u)
    {
        (long steps, long residue) = Math.DivRem(u, Period);
        Span<Int128> differences = stackalloc Int128[m + 1];
        for (int k = 0; k <= m; k++)
        {
            differences[k] = partitions[residue + (k * Period)];
        }

        BigInteger sum = 0;
        BigInteger binomial = 1;
        for (int k = 0; k <= m; k++)
        {
            sum += binomial * differences[0];
            binomial = binomial * (steps - k) / (k + 1);
            for (int j = 0; j < m - k; j++)
            {
                differences[j] = differences[j + 1] - differences[j];
            }
        }

        return sum;
    }
}
