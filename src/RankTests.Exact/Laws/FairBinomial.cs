namespace RankTests.Exact;

/// <summary>The binomial law with p = ½, a tail at a time in O(√n).</summary>
/// <remarks>Written here because MathNet's binomial CDF has no log tail and is off by 1e-9 at n = 10⁶.</remarks>
internal sealed class FairBinomial(long n) : LatticeLaw(0, 1, n)
{
    // Up to here 2ⁿ and all counts are whole doubles, so that a table gives tails without any rounding.
    private const int TableLimit = 53;

    private readonly long n = n;

    protected override (double Mean, double Deviation) Moments => (n / 2.0, Math.Sqrt(n) / 2);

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

    protected override Chance Compute(long index, Region region, Checkpoint checkpoint) => region == Region.Exactly
        ? Chance.FromLog(Logarithms.OfBinomialProbability(n, index, 0.5))
        : SmallTail(region == Region.AtMost ? index : n - index, checkpoint.Token);

    // P(S ≤ k) = P(S = k) (1 + k/(n − k + 1) + …). The ratios fall, so the terms left out sum to less than term / (1 − ratio).
    private Chance SmallTail(long k, CancellationToken token)
    {
        // Millions of terms lie below the last digit of a double sum, yet matter together.
        DoubleDouble sum = 1;
        double term = 1;
        for (long j = k; j > 0; j--)
        {
            double ratio = (double)j / (n - j + 1);
            term *= ratio;
            if (term < 1e-17 * sum.Value * (1 - ratio))
            {
                break;
            }

            sum += term;
            token.ThrowIfCancellationRequested();
        }

        return Chance.FromLog(Logarithms.OfBinomialProbability(n, k, 0.5) + Math.Log(sum.Value));
    }
}
