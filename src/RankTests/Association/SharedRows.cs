namespace RankTests;

/// <summary>The law of a correlation of two variables that are each mostly their lowest or their highest value.</summary>
/// <remarks>
/// Say both are mostly zeros, with A and B other values among N rows, and J rows have neither a zero. Then Kendall's S is
/// NJ − AB + 2 (Σ a + Σ b) + the S within those rows, where a and b are their centred ranks among the other values. Spearman's sum times
/// 4/N is the same with 4/N Σ ab for the last term. J is hypergeometric, and given J the rest is nearly normal.
/// </remarks>
internal sealed class SharedRows
{
    private const double Negligible = 1e-4;

    private readonly Margin x;
    private readonly Margin y;
    private readonly LogFactorials factorials;
    private readonly bool isKendall;
    private readonly long total;

    // What takes the standardised statistic to the scale of S.
    private readonly double scale;

    public SharedRows(Margin x, Margin y, bool isKendall, LogFactorials factorials)
    {
        this.factorials = factorials;
        this.x = x;
        this.y = y;
        this.isKendall = isKendall;
        total = x.Ranks.Size;
        scale = isKendall ? 1 : 4 * Math.Sqrt(x.Ranks.Squares * y.Ranks.Squares / (total - 1)) / total;
    }

    private long A => x.Others.Size;

    private long B => y.Others.Size;

    public static bool Suits(Margin x, Margin y) => x.Direction * y.Direction != 0;

    /// <summary>P(sign × the statistic ≥ bound), for S itself or for Spearman's z.</summary>
    public TailEstimate Tail(int sign, double bound)
    {
        int upwards = sign * x.Direction * y.Direction;
        double needed = bound * scale;
        long fewest = Math.Max(0, A + B - total);
        long most = Math.Min(A, B);
        long start = Math.Clamp((long)Math.Round(((upwards * needed) + ((double)A * B)) / total), fewest, most);
        double sum = 0;
        double doubts = 0;
        foreach (int direction in (ReadOnlySpan<int>)[upwards, -upwards])
        {
            double weight = direction == upwards ? 1 : Ratio(start, direction);
            for (long j = direction == upwards ? start : start + direction; j >= fewest && j <= most; j += direction)
            {
                (double tail, double doubt) = Given(j, upwards, needed - (upwards * (((double)total * j) - ((double)A * B))));
                sum += weight * tail;
                doubts += weight * doubt;
                double ratio = Ratio(j, direction);
                bool isSpent = direction == upwards
                    ? ratio < 1 && weight < Negligible * sum * (1 - ratio)
                    : weight * (tail + doubt) <= Negligible * Negligible * sum;
                weight *= ratio;
                if (isSpent || weight > 1e250)
                {
                    doubts += isSpent ? 0 : double.PositiveInfinity;
                    break;
                }
            }
        }

        double log = factorials.OfHypergeometric(total, A, B, start) + Math.Log(sum);
        return sum > 0 ? new(Chance.FromLog(Math.Min(0, log)), (doubts / sum) + (10 * Negligible)) : TailEstimate.Unknown;
    }

    // The chance of j + direction over that of j.
    private double Ratio(long j, int direction) => direction > 0
        ? (double)(A - j) * (B - j) / ((j + 1.0) * (total - A - B + j + 1))
        : (double)j * (total - A - B + j) / ((A - j + 1.0) * (B - j + 1));

    // The chance that sign × the rest is at least an excess, and its absolute error.
    private (double Tail, double Doubt) Given(long j, int sign, double excess)
    {
        double reach = j * (A + B - (2.0 * j) + (isKendall ? (j - 1) / 2.0 : (double)A * B / total));
        if (Math.Abs(excess) > reach + 1e-6)
        {
            return (excess < 0 ? 1 : 0, 0);
        }

        Part first = Part.Of(x, j);
        Part second = Part.Of(y, j);
        double within = isKendall ? ConcordanceVariance(j) : 16.0 * j * x.Others.Squares * y.Others.Squares / A / B / total / total;
        double variance = first.Variance + second.Variance + within;
        if (variance == 0)
        {
            return (excess <= 1e-6 ? 1 : 0, 0);
        }

        double deviation = Math.Sqrt(variance);
        double z = excess / deviation;

        // Σ ab rises with the product of Σ a and Σ b, which skews Spearman's sum.
        double coupled = isKendall ? 0 : 6.0 * first.Variance * second.Variance / j / total;
        double third = sign * (first.Third + second.Third + coupled) / (variance * deviation);
        double fourth = (first.Fourth + second.Fourth) / (variance * variance);
        double density = Math.Exp(-z * z / 2) * 0.3989;
        double smaller = Tails.Normal(Math.Abs(z)).Value;
        double correction = density * ((third * ((z * z) - 1) / 6) + (fourth * z * ((z * z) - 3) / 24));
        double tail = Math.Clamp((z > 0 ? smaller : 1 - smaller) + correction, 0, 1);

        // Whichever variable has the finer ranks smears the lumps of the other, if it varies enough.
        double lumps = Math.Max(first.Lump(second), second.Lump(first)) / deviation;
        double unsure = (lumps / 2) + ((0.1 + (0.1 * z * z)) * within / variance);
        return (tail, (Math.Abs(correction) * Math.Min(1, 0.2 + (0.03 * z * z))) + (density * unsure));
    }

    // That of S among j rows, from the chances that two values differ and that three are not all equal.
    private double ConcordanceVariance(double j)
    {
        static double Pairs(in RankMoments ranks) => 2 * ranks.UnequalPairs / ranks.Size / (ranks.Size - 1);
        static double Triples(in RankMoments ranks) => 12 * ranks.Squares / ranks.Size / ranks.Size / ranks.Size;
        return j < 2 ? 0 : j * (j - 1) * ((Pairs(x.Others) * Pairs(y.Others) / 2) + ((j - 2) * Triples(x.Others) * Triples(y.Others) / 9));
    }

    // Twice the sum of j of one variable's centred ranks: its cumulants, and its widest lump.
    private readonly record struct Part(double Variance, double Third, double Fourth, double Jump)
    {
        public static Part Of(Margin margin, long j)
        {
            ref readonly RankMoments ranks = ref margin.Others;
            double n = ranks.Size;
            if (j == 0 || j == n || ranks.Levels == 1)
            {
                return default;
            }

            double spread = j / n * (1 - (j / n));
            double variance = 4 * n * spread * ranks.Squares / (n - 1);
            double skewness = (1 - (2 * j / n)) / Math.Sqrt(spread);
            var shape = Cumulants.Of(n, skewness, (1 / spread) - 6, margin.Direction * ranks.Skewness, ranks.Kurtosis);
            return new(variance, shape.Third * variance * Math.Sqrt(variance), shape.Fourth * variance * variance, 2 * ranks.LargestGap);
        }

        public double Lump(Part other) => Jump > 3 * other.Jump ? Jump * Math.Exp(-10 * other.Variance / (Jump * Jump)) : Jump;
    }
}
