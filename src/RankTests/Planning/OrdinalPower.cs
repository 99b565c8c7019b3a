namespace RankTests;

/// <summary>The power of the default rank-sum test on a scale of a few points, from each sample's shares of them.</summary>
/// <remarks>
/// The test compares the share of pairs that x wins with its law given the pooled ties. Both that law and the true one are taken to
/// their third cumulants, since rare points in a small sample make them skewed.
/// </remarks>
internal sealed class OrdinalPower
{
    private readonly double[] x;
    private readonly double[] y;
    private readonly Rejection rejection;

    public OrdinalPower(IEnumerable<double> sharesX, IEnumerable<double> sharesY, Rejection rejection, CancellationToken token)
    {
        x = Shares(Sequences.AsSpan(sharesX, token), nameof(sharesX));
        y = Shares(Sequences.AsSpan(sharesY, token), nameof(sharesY));
        Arguments.CheckSameLength(x.Length, nameof(sharesX), y.Length, nameof(sharesY));
        this.rejection = rejection;
    }

    public double At(long m, long n)
    {
        double total = m + n;
        double[] pooled = [.. x.Zip(y, (a, b) => ((m * a) + (n * b)) / total)];
        double[] scores = MidShares(pooled);
        (double ofNull, double nullThird) = Moments(scores, pooled);
        double wins = Vectors.Dot(MidShares(y), x);
        if (ofNull <= 0)
        {
            return 0;
        }

        double spread = (1.0 / m) + (1.0 / n);
        double nullDeviation = Math.Sqrt(ofNull * spread * total / (total - 1));
        double nullSkew = nullThird * ((1.0 / m / m) - (1.0 / n / n)) / Math.Pow(nullDeviation, 3);

        // The pooled ties, and so the critical value, move with the sample too. The variance of the scores is (1 − Σ p³)/12, so to
        // first order each value changes it by −p²/4 over the total.
        double z = Quantiles.Normal(rejection.Tail);
        double[] influence = Array.ConvertAll(pooled, share => -share * share / 4);
        double Side(int side)
        {
            double pull = z * nullDeviation / (2 * ofNull * total);
            double[] ofX = [.. MidShares(y).Zip(influence, (win, own) => (side * win / m) - (pull * own))];
            double[] ofY = [.. MidShares(x).Zip(influence, (loss, own) => (-side * loss / n) - (pull * own))];
            (double varianceX, double thirdX) = Moments(ofX, x);
            (double varianceY, double thirdY) = Moments(ofY, y);
            double critical = nullDeviation * (z + (side * Math.Clamp(nullSkew, -1.5, 1.5) * ((z * z) - 1) / 6));
            double shortfall = critical + (Step(pooled, scores) * spread / 2) - (side * (wins - 0.5));
            double deviation = Math.Sqrt((m * varianceX) + (n * varianceY));
            double skew = Math.Clamp(((m * thirdX) + (n * thirdY)) / Math.Pow(deviation, 3), -1, 1);
            double correction = skew * (Math.Min(Math.Pow(shortfall / deviation, 2), 4) - 1) / 6;
            return deviation > 0 ? Tails.Normal((shortfall / deviation) - correction).Value : shortfall <= 0 ? 1 : 0;
        }

        return Math.Log(rejection.Tail) < -Logarithms.OfBinomial(m + n, m) ? 0 : rejection.Power(Side);
    }

    private static double[] Shares(ReadOnlySpan<double> given, string parameter)
    {
        Arguments.CheckFinite(given, parameter);
        double[] shares = [.. given];
        double sum = shares.Sum();
        return sum is > 0 and < double.PositiveInfinity && shares.Min() >= 0
            ? Array.ConvertAll(shares, share => share / sum)
            : throw new ArgumentException($"{parameter} must hold shares or counts from 0 up, not all of them 0.", parameter);
    }

    // The share below each point, its own counting ½.
    private static double[] MidShares(double[] shares)
    {
        double upTo = 0;
        return Array.ConvertAll(shares, share => (upTo += share) - (share / 2));
    }

    // The sum moves in steps of the gap between the two commonest points, as far as the values outside the commonest are the other.
    private static double Step(double[] pooled, double[] scores)
    {
        int[] order = [.. Enumerable.Range(0, pooled.Length).OrderByDescending(point => pooled[point])];
        double alone = pooled[order[1]] / order.Skip(1).Sum(point => pooled[point]);
        return Math.Abs(scores[order[0]] - scores[order[1]]) * Math.Pow(alone, 8);
    }

    private static (double Variance, double Third) Moments(double[] scores, double[] shares)
    {
        double mean = Vectors.Dot(scores, shares);
        double Central(int power) => scores.Zip(shares, (score, share) => share * Math.Pow(score - mean, power)).Sum();
        return (Central(2), Central(3));
    }
}
