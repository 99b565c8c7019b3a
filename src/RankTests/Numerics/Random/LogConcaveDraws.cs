using System.Numerics;

namespace RankTests;

/// <summary>Binomial and hypergeometric counts in a few steps each, however large. MathNet's take a step for every trial.</summary>
internal static class LogConcaveDraws
{
    // A draw by rejection takes about as long as drawing this many items one by one.
    private const int Few = 200;

    /// <summary>About how many steps it takes to draw a count of so many items.</summary>
    public static long Steps(long items) => Math.Min(items, Few);

    /// <summary>The number of heads in one or more tosses of a fair coin.</summary>
    public static long Heads(long tosses, ref RandomStream random) => tosses <= 64
        ? BitOperations.PopCount(random.NextBits() >> (64 - (int)tosses))
        : Draw(0, tosses, tosses / 2, k => Logarithms.OfBinomialProbability(tosses, k, 0.5), ref random);

    /// <summary>How many marked items a draw without replacement takes.</summary>
    public static long Marked(long all, long marked, long drawn, ref RandomStream random)
    {
        long fewest = Math.Max(0, drawn - (all - marked));
        long most = Math.Min(marked, drawn);
        if (fewest == most)
        {
            return most;
        }

        if (drawn < Few)
        {
            long found = 0;
            for (long left = all; left > all - drawn; left--)
            {
                found += random.NextBelow(left) < marked - found ? 1 : 0;
            }

            return found;
        }

        return MarkedAmongMany(all, marked, drawn, fewest, most, ref random);
    }

    /// <summary>The same by whichever of the four margins is the least, or from the mode outwards when the count varies little.</summary>
    public static long Marked(MarkedDraw draw, ref RandomStream random)
    {
        (long all, long marked, long drawn) = draw;
        if (2 * marked > all)
        {
            return drawn - Marked(draw with { Marked = all - marked }, ref random);
        }

        if (2 * drawn > all)
        {
            return marked - Marked(draw with { Drawn = all - drawn }, ref random);
        }

        double mean = (double)marked * drawn / all;
        if (draw.Most < 40 || mean > 2000)
        {
            return Marked(all, Math.Max(marked, drawn), draw.Most, ref random);
        }

        long low = (long)mean;
        long high = low;
        double ofLow = Math.Exp(Logarithms.OfHypergeometric(all, marked, drawn, low));
        double ofHigh = ofLow;
        for (double left = random.NextShare() - ofLow; left >= 0 && ofHigh > 1e-20;)
        {
            ofHigh *= draw.Ratio(high++, 1);
            left -= ofHigh;
            if (left < 0)
            {
                return high;
            }

            ofLow = low > 0 ? ofLow * draw.Ratio(low--, -1) : 0;
            left -= ofLow;
        }

        return low;
    }

    // Apart from the quick cases, which would otherwise pay for its closure.
    private static long MarkedAmongMany(long all, long marked, long drawn, long fewest, long most, ref RandomStream random)
    {
        // Two binomials given their sum. This share keeps every term near its own mode.
        double share = (double)drawn / all;
        double logSum = Logarithms.OfBinomialProbability(all, drawn, share);
        double Log(long k) =>
            Logarithms.OfBinomialProbability(marked, k, share) + Logarithms.OfBinomialProbability(all - marked, drawn - k, share) - logSum;
        return Draw(fewest, most, (long)(Math.BigMul(marked + 1, drawn + 1) / (all + 2)), Log, ref random);
    }

    // Devroye's bound: with p at the mode, a log-concave law is at most p min(1, exp(1 − p|k|)) at k steps from it. So reject under that.
    private static long Draw(long fewest, long most, long mode, Func<long, double> logProbability, ref RandomStream random)
    {
        double logPeak = logProbability(mode);
        double peak = Math.Exp(logPeak);
        double flat = 1 + (peak / 2);
        while (true)
        {
            double place = (flat + 1) * random.NextShare();
            double fall = place < flat ? 0 : -Math.Log(1 - random.NextShare());
            long steps = (long)Math.Round((Math.Min(place, flat) + fall) / peak);
            long count = mode + ((random.NextBits() & 1) == 0 ? steps : -steps);
            if (count >= fewest && count <= most && Math.Log(random.NextShare()) - fall <= logProbability(count) - logPeak)
            {
                return count;
            }
        }
    }
}
