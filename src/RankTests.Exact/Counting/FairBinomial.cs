namespace RankTests.Exact;

/// <summary>The binomial law with p = ½, a tail at a time in O(√n).</summary>
/// <remarks>Written here because MathNet's binomial CDF has no log tail and is off by 1e-9 at n = 10⁶.</remarks>
internal sealed class FairBinomial(long n) : ILaw
{
    // Up to here 2ⁿ and all counts are whole doubles, so that a table gives tails without any rounding.
    private const int TableLimit = 53;

    public long Count => n + 1;

    public long Bytes => 0;

    public static ILaw Of(long n)
    {
        if (n > TableLimit)
        {
            return new FairBinomial(n);
        }

        Span<double> counts = stackalloc double[(int)n + 1];
        long count = 1;
        for (int k = 0; k <= n; k++)
        {
            counts[k] = count;
            count = count * (n - k) / (k + 1);
        }

        return CountTable.OnLattice(counts, step: 1);
    }

    public double ValueAt(long index) => index;

    public long CountBelow(double x) => (long)Math.Clamp(Math.Ceiling(x), 0, Count);

    public long CountAtMost(double x) => (long)Math.Clamp(Math.Floor(x) + 1, 0, Count);

    public Chance Mass(long index) => Chance.FromLog(Logarithms.OfFairBinomial(n, index));

    public Chance UpperTail(long index, CancellationToken token) => LowerTail(n - index, token);

    public Chance LowerTail(long index, CancellationToken token)
    {
        if (index == n)
        {
            return Chance.Certain;
        }

        if ((2 * index) + 1 == n)
        {
            return Chance.FromValue(0.5);
        }

        return 2 * index < n ? SmallTail(index, token) : SmallTail(n - index - 1, token).Complement();
    }

    // P(S ≤ k) = P(S = k) (1 + k/(n − k + 1) + …). The ratios fall, so the terms left out sum to less than term / (1 − ratio).
    private Chance SmallTail(long k, CancellationToken token)
    {
        double sum = 1;
        double lost = 0;
        double term = 1;
        for (long j = k; j > 0; j--)
        {
            double ratio = (double)j / (n - j + 1);
            term *= ratio;
            if (term < 1e-17 * sum * (1 - ratio))
            {
                break;
            }

            // Millions of terms lie below the last digit of the sum, yet matter together.
            double next = sum + term;
            lost += term - (next - sum);
            sum = next;
            token.ThrowIfCancellationRequested();
        }

        return Chance.FromLog(Logarithms.OfFairBinomial(n, k) + Math.Log(sum + lost));
    }
}
