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

    private readonly RankMargin x;
    private readonly RankMargin y;
    private readonly LogFactorials factorials;
    private readonly bool isKendall;
    private readonly long total;

    // What takes the standardised statistic to the scale of S.
    private readonly double scale;

    public SharedRows(RankMargin x, RankMargin y, bool isKendall, LogFactorials factorials)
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

    public static bool Suits(RankMargin x, RankMargin y) => x.Direction * y.Direction != 0;

    /// <summary>P(sign × the statistic ≥ bound), for S itself or for Spearman's z.</summary>
    public TailEstimate Tail(int sign, double bound)
    {
        int upwards = sign * x.Direction * y.Direction;
        double needed = bound * scale;
        var shared = new MarkedDraw(total, A, B);
        long start = shared.Nearest(((upwards * needed) + ((double)A * B)) / total);
        double sum = 0;
        double doubts = 0;
        foreach (int direction in (ReadOnlySpan<int>)[upwards, -upwards])
        {
            double weight = direction == upwards ? 1 : shared.Ratio(start, direction);
            for (long j = direction == upwards ? start : start + direction; j >= shared.Fewest && j <= shared.Most; j += direction)
            {
                (double tail, double doubt) = Given(j, upwards, needed - (upwards * (((double)total * j) - ((double)A * B))));
                sum += weight * tail;
                doubts += weight * doubt;
                double ratio = shared.Ratio(j, direction);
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

    // The chance that sign × the rest is at least an excess, and its absolute error.
    private (double Tail, double Doubt) Given(long j, int sign, double excess)
    {
        double reach = j * (A + B - (2.0 * j) + (isKendall ? (j - 1) / 2.0 : (double)A * B / total));
        if (Math.Abs(excess) > reach + 1e-6)
        {
            return (excess < 0 ? 1 : 0, 0);
        }

        var first = PartialSum.Of(x.Others, j, sign * x.Direction);
        var second = PartialSum.Of(y.Others, j, sign * y.Direction);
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
        Cumulants shape = first.ShapeWith(new(second.Variance + within, second.Third + (sign * coupled), second.Fourth));
        double correction = shape.Correction(z);
        double tail = Math.Clamp(Tails.Normal(z).Value + correction, 0, 1);
        double jumpOfX = first.Variance > 0 ? 2 * x.Others.LargestGap : 0;
        double jumpOfY = second.Variance > 0 ? 2 * y.Others.LargestGap : 0;
        double lumps = Math.Max(Lump(jumpOfX, jumpOfY, second), Lump(jumpOfY, jumpOfX, first)) / deviation;
        double unsure = (lumps / 2) + ((0.1 + (0.1 * z * z)) * within / variance);
        return (tail, (Math.Abs(correction) * Math.Min(1, 0.2 + (0.03 * z * z))) + (0.4 * Math.Exp(-z * z / 2) * unsure));
    }

    // That of S among j rows, from the chances that two values differ and that three are not all equal.
    private double ConcordanceVariance(double j)
    {
        static double Pairs(in RankMoments ranks) => 2 * ranks.UnequalPairs / ranks.Size / (ranks.Size - 1);
        static double Triples(in RankMoments ranks) => 12 * ranks.Squares / ranks.Size / ranks.Size / ranks.Size;
        return j < 2 ? 0 : j * (j - 1) * ((Pairs(x.Others) * Pairs(y.Others) / 2) + ((j - 2) * Triples(x.Others) * Triples(y.Others) / 9));
    }

    // A variable with much finer ranks smears the lumps of the other, if it varies enough.
    private static double Lump(double jump, double otherJump, PartialSum other) =>
        jump > 3 * otherJump ? jump * Math.Exp(-10 * other.Variance / (jump * jump)) : jump;
}
