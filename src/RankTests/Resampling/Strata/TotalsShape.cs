namespace RankTests;

/// <summary>What the approximations need of the totals' shape: the variance of Q, and the scores as the smaller groups meet them.</summary>
internal sealed class TotalsShape
{
    private const int Bins = 1024;

    // Where no score can move a total by a fiftieth of its deviation, about so many strata stand for all.
    private const int Enough = 20_000;

    private readonly GroupTotals totals;
    private readonly double[] weights = new double[(2 * Bins) + 1];

    public TotalsShape(GroupTotals totals, CancellationToken token)
    {
        this.totals = totals;
        bool isFine = 50 * totals.Widest < Math.Sqrt(totals.Variances[totals.Informative[0]]);
        int stride = isFine ? (totals.Varied / Enough) | 1 : 1;
        double fourth = 0;
        int skipped = stride;
        foreach (Stratum stratum in totals.Strata)
        {
            token.ThrowIfCancellationRequested();
            if (stratum.Moments() is var scores && stratum.Varies(scores) && ++skipped >= stride)
            {
                skipped = 0;
                fourth += stride * FourthCumulant(stratum, scores);
                Pool(stratum, scores.Total);
            }
        }

        // The strata are independent, so their fourth cumulants add up. Rounding must not make a constant's variance negative.
        Variance = Math.Max(1e-9, (2 * totals.DegreesOfFreedom) + fourth);
    }

    public double Variance { get; }

    /// <summary>So many pooled scores. The commonest takes what the others leave, and they keep one at least.</summary>
    public Urn Pooled(long size)
    {
        int heaviest = Array.IndexOf(weights, weights.Max());
        double scale = size / weights.Sum();
        var counts = new long[weights.Length];
        double owed = 0;
        foreach (int bin in Enumerable.Range(0, weights.Length).Where(bin => bin != heaviest && weights[bin] > 0))
        {
            owed += scale * weights[bin];
            counts[bin] = (long)Math.Round(owed);
            owed -= counts[bin];
        }

        if (counts.Sum() == 0)
        {
            counts[Enumerable.Range(0, weights.Length).Where(bin => bin != heaviest).MaxBy(bin => weights[bin])] = 1;
        }

        counts[heaviest] = size - counts.Sum();
        int[] used = [.. Enumerable.Range(0, counts.Length).Where(bin => counts[bin] > 0)];
        return new(Array.ConvertAll(used, bin => (double)(bin - Bins)), Indexing.Gather(counts, used));
    }

    // The score of the middle value.
    private static double Median(Stratum stratum, double members)
    {
        int level = 0;
        for (double below = stratum.Counts[0]; 2 * below < members; below += stratum.Counts[level])
        {
            level++;
        }

        return stratum.Scores[level];
    }

    // Scores are measured from their stratum's median, so that a value that most have is one score in all strata.
    private void Pool(Stratum stratum, double members)
    {
        double weight = 0;
        for (int cell = 0; cell < stratum.Groups.Length; cell++)
        {
            double whole = double.MaxNative(1, totals.Sizes[stratum.Groups[cell]]);
            weight += stratum.Sizes[cell] / (whole * whole);
        }

        double median = Median(stratum, members);
        for (int j = 0; j < stratum.Scores.Length; j++)
        {
            double off = stratum.Scores[j] - median;
            int steps = Math.Min(Bins, (int)Math.Ceiling(Bins * Math.Abs(off) / totals.Widest));
            weights[off < 0 ? Bins - steps : Bins + steps] += weight * stratum.Counts[j] / members;
        }
    }

    // Of the stratum's part of the standardised totals. A member's weight is its group's unit vector less their mean, measured by V⁻.
    private double FourthCumulant(Stratum stratum, in Stratum.ScoreMoments scores)
    {
        (int[] groups, long[] sizes) = (stratum.Groups, stratum.Sizes);
        double Entry(int a, int b) => totals.Inverse[(groups[a] * totals.Excess.Length) + groups[b]];
        Span<double> means = stackalloc double[groups.Length];
        double grand = 0;
        for (int a = 0; a < groups.Length; a++)
        {
            double sum = 0;
            for (int b = 0; b < groups.Length; b++)
            {
                sum += sizes[b] * Entry(a, b);
            }

            means[a] = sum / scores.Total;
            grand += sizes[a] * means[a];
        }

        grand /= scores.Total;
        double trace = 0;
        double fourthPowers = 0;
        double squares = 0;
        for (int a = 0; a < groups.Length; a++)
        {
            double length = Entry(a, a) - (2 * means[a]) + grand;
            trace += sizes[a] * length;
            fourthPowers += sizes[a] * length * length;
            for (int b = 0; b < groups.Length; b++)
            {
                double product = Entry(a, b) - means[a] - means[b] + grand;
                squares += (double)sizes[a] * sizes[b] * product * product;
            }
        }

        double normal = (trace * trace) + (2 * squares);
        double unit = scores.Squares / (scores.Total - 1);
        return unit * unit * (Cumulants.FourthMoment(scores.Total, fourthPowers, normal / 3, scores.Kurtosis) - normal);
    }
}
