namespace RankTests;

/// <summary>The tail of a rank sum when the lowest or the highest value is a large tie, as with mostly zeros.</summary>
/// <remarks>
/// The tail is a sum over the hypergeometric number k that the sample takes from the other values. For most k it is all or nothing,
/// and for the rest it is the tail of a rank sum among those values. It serves one thread.
/// </remarks>
internal sealed class DominantTie
{
    private const double Negligible = 1e-5;

    private readonly QuickRankSum others = new();
    private long total;
    private long tied;
    private bool isLowest;

    private long Others => total - tied;

    private long DoubledMidRank => isLowest ? tied + 1 : total + Others + 1;

    public static bool Suits(TiePattern ties) => ties.HasTies && 5L * Math.Max(ties.Counts[0], ties.Counts[^1]) > ties.Size;

    /// <summary>Takes the ties that the next calls will bring.</summary>
    public void Load(TiePattern ties)
    {
        total = ties.Size;
        isLowest = ties.Counts[0] >= ties.Counts[^1];
        tied = ties.Counts[isLowest ? 0 : ^1];
        others.Load(ties.WithoutEnd(isLowest));
    }

    /// <summary>The chance that twice the rank sum of a sample is at least a bound above its mean.</summary>
    /// <param name="ties">All the ties.</param>
    /// <param name="size">That of the sample.</param>
    /// <param name="bound">The bound.</param>
    /// <param name="mostDoubt">The logarithm of the absolute error that a term may have before it is worked on further.</param>
    /// <param name="work">What is left to spend on that.</param>
    public TailEstimate Tail(TiePattern ties, long size, long bound, double mostDoubt, ref Work work)
    {
        TiePattern rest = ties.WithoutEnd(isLowest);
        var taken = new MarkedDraw(total, Others, size);

        // Each other value that replaces a tied one moves twice the sum by the total, on average. Weights are relative to the first.
        int upwards = isLowest ? 1 : -1;
        long start = taken.Nearest(upwards * (double)(bound - (size * DoubledMidRank)) / total);
        double logWeight = Logarithms.OfHypergeometric(total, Others, size, start);
        double allowed = Math.Exp(mostDoubt - logWeight);
        double sum = 0;
        double doubts = 0;
        foreach (int direction in (ReadOnlySpan<int>)[upwards, -upwards])
        {
            double weight = direction == upwards ? 1 : taken.Ratio(start, direction);
            for (long k = direction == upwards ? start : start + direction; k >= taken.Fewest && k <= taken.Most; k += direction)
            {
                long needed = bound - ((size - k) * DoubledMidRank) - (isLowest ? 2 * k * tied : 0);
                (double tail, double doubt) = Given(rest, k, needed, sum * Negligible / weight, allowed / weight, ref work);
                sum += weight * tail;
                doubts += weight * doubt;
                double ratio = taken.Ratio(k, direction);
                if (direction == upwards ? ratio < 1 && weight < Negligible * sum * (1 - ratio) : tail + doubt == 0)
                {
                    break;
                }

                weight *= ratio;
                if (weight > 1e250)
                {
                    return TailEstimate.Unknown;
                }
            }
        }

        double log = Math.Min(0, logWeight + Math.Log(sum));
        return sum > 0 ? new(Chance.FromLog(log), (doubts / sum) + (10 * Negligible)) : TailEstimate.Unknown;
    }

    // The chance that twice the rank sum of k of the other values is what is needed, and its absolute error.
    private (double Tail, double Doubt) Given(TiePattern rest, long k, long needed, double negligible, double allowed, ref Work work)
    {
        double excess = (needed - (k * (Others + 1))) / 2.0;
        double pairs = (double)k * (Others - k);
        if (rest.Groups == 1 || excess <= -pairs / 2 || excess > pairs / 2)
        {
            return (excess <= 0 ? 1 : 0, 0);
        }

        // Mid-ranks are averages of untied ranks, whose sum has no longer tails than the normal law of its variance.
        double farthest = Math.Exp(-6 * excess * excess / (pairs * (Others + 1)));
        if (farthest <= (excess < 0 ? Negligible : negligible))
        {
            return (excess < 0 ? 1 : 0, 0);
        }

        (double Tail, double Doubt) Of(TailEstimate estimate) => double.IsFinite(estimate.Error)
            ? (estimate.P.Value, Math.Min(farthest, 1.2 * estimate.Error * estimate.P.Value))
            : (excess < 0 ? 1 : 0, farthest);
        (double Tail, double Doubt) rough = Of(others.Rough(rest, k, needed));
        return rough.Doubt > allowed && work.Spend(300) && others.Tail(rest, k, needed, Accuracy.Within(allowed), ref work) is var close
            && double.IsFinite(close.Error) ? Of(close) : rough;
    }
}
