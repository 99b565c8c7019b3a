namespace RankTests;

/// <summary>The tail of a rank sum when a large tie has a few values on each side, as with zeros between gains and losses.</summary>
/// <remarks>
/// It is a sum over the numbers that the smaller sample takes from below the tie and from above it, and so suits a sample that takes
/// few. Given those, the ranks within the two sides add up independently. It serves one thread.
/// </remarks>
internal sealed class MiddleTie
{
    private const double Negligible = 1e-6;

    private readonly QuickRankSum lower = new();
    private readonly QuickRankSum upper = new();
    private long total;
    private int below;
    private int tied;
    private int level;

    private long Above => total - below - tied;

    /// <summary>Takes the ties that the next calls will bring. The commonest value is at neither end.</summary>
    public void Load(TiePattern ties)
    {
        total = ties.Size;
        (below, tied) = ties.Commonest();
        level = ties.Counts.IndexOf(tied);
        lower.Load(Lower(ties), isSmeared: true);
        upper.Load(Upper(ties), isSmeared: true);
    }

    /// <summary>The chance that twice the rank sum of a sample is at least a bound above its mean.</summary>
    public TailEstimate Tail(TiePattern ties, long size, long bound)
    {
        // A high sum of the larger sample is a low one of the smaller.
        int sign = 2 * size <= total ? 1 : -1;
        long taken = Math.Min(size, total - size);
        long excess = bound - (size * (total + 1));
        var fromBelow = new MarkedDraw(total, below, taken);
        double chance = Math.Exp(Logarithms.OfHypergeometric(total, below, taken, 0));
        double sum = 0;
        double doubts = 0;
        for (long a = 0; a <= fromBelow.Most && chance > 0; chance *= fromBelow.Ratio(a++, 1))
        {
            var fromAbove = new MarkedDraw(total - below, Above, taken - a);
            double weight = chance * Math.Exp(Logarithms.OfHypergeometric(fromAbove.All, Above, taken - a, 0));
            for (long b = 0; b <= fromAbove.Most && weight > 0; weight *= fromAbove.Ratio(b++, 1))
            {
                long mean = (taken * (below - Above)) + (b * (total - below)) - (a * (total - Above));
                (double tail, double doubt) = Given(ties, a, b, sign, excess - (sign * mean));
                sum += weight * tail;
                doubts += weight * doubt;
                if (fromAbove.Ratio(b, 1) < 0.7 && (weight < Negligible * sum || (sign < 0 && tail + doubt == 0)))
                {
                    break;
                }
            }

            if (fromBelow.Ratio(a, 1) < 0.7 && chance < Negligible * sum)
            {
                break;
            }
        }

        return sum > 1e-280 ? new(Chance.FromValue(Math.Min(1, sum)), (doubts / sum) + (1000 * Negligible)) : TailEstimate.Unknown;
    }

    private TiePattern Lower(TiePattern ties) => new(below, ties.Counts[..level]);

    private TiePattern Upper(TiePattern ties) => new(Above, ties.Counts[(level + 1)..]);

    // The chance that sign × twice the centred ranks within the sides add up to an excess, and its absolute error.
    private (double Tail, double Doubt) Given(TiePattern ties, long a, long b, int sign, long excess)
    {
        double pairsBelow = lower.Ranks.Levels > 1 ? (double)a * (below - a) : 0;
        double pairsAbove = upper.Ranks.Levels > 1 ? (double)b * (Above - b) : 0;
        double farthest = Math.Exp(-1.5 * excess * excess / ((pairsBelow * (below + 1)) + (pairsAbove * (Above + 1))));
        if (excess <= -pairsBelow - pairsAbove || excess > pairsBelow + pairsAbove || farthest < 1e-30)
        {
            return (excess <= 0 ? 1 : 0, 0);
        }

        if (pairsBelow == 0 || pairsAbove == 0)
        {
            TiePattern side = pairsBelow > 0 ? Lower(ties) : Upper(ties);
            long k = sign > 0 ? (pairsBelow > 0 ? a : b) : side.Size - (pairsBelow > 0 ? a : b);
            (Chance p, double error) = (pairsBelow > 0 ? lower : upper).Rough(side, k, excess + (k * (side.Size + 1)));
            return double.IsFinite(error) ? (p.Value, Math.Min(farthest, 1.2 * error * p.Value)) : (excess < 0 ? 1 : 0, farthest);
        }

        // Edgeworth's series misses a single uniform value by 0.03, and less as the square of the kurtosis falls.
        var first = PartialSum.Of(lower.Ranks, a, sign);
        var second = PartialSum.Of(upper.Ranks, b, sign);
        double deviation = Math.Sqrt(first.Variance + second.Variance);
        Cumulants shape = first.ShapeWith(second);
        double z = (excess - 0.5) / deviation;
        double lumps = Math.Max(lower.LumpWidth(a), upper.LumpWidth(b)) + Math.Max(lower.Ranks.DoubledStep, upper.Ranks.DoubledStep);
        double misshapen = 0.03 * ((shape.Third * shape.Third) + (shape.Fourth * shape.Fourth));
        double doubt = (misshapen + (0.4 * lumps / deviation)) * Math.Exp(-z * z / 8);
        return (Math.Clamp(Tails.Normal(z).Value + shape.Correction(z), 0, 1), Math.Min(farthest, doubt));
    }
}
