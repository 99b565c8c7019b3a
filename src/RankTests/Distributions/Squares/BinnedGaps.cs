namespace RankTests;

/// <summary>
/// <see cref="SquaredGaps"/> with neighbouring values joined into bins: its mean, given how many values each group has in each bin.
/// </summary>
/// <remarks>
/// That is Σ (e′Ke + Σ r f(t − f)/t(t − 1))/n over the groups, for a group's counts f in bins of sizes t, and their excesses e.
/// With no more distinct values than bins, it is the statistic itself.
/// </remarks>
internal sealed class BinnedGaps
{
    public BinnedGaps(SquaredGaps gaps, int most, CancellationToken token)
    {
        int[] ends = Ends(gaps, most, token);
        int bins = ends.Length;
        Totals = new long[bins];
        Residues = new double[bins];

        // A value counts fully in the terms of later bins, and in those of its own by a ramp, which has a mean and a spread.
        var features = new double[bins][];
        var roots = new double[bins];
        for (int bin = 0, start = 0; bin < bins; start = ends[bin++])
        {
            token.ThrowIfCancellationRequested();
            (double weight, double mean, double spread) = Ramp(gaps, bin, start, ends[bin]);
            roots[bin] = Math.Sqrt(weight);
            features[bin] = new double[2 * bins];
            features[bin][bin] = roots[bin] * mean;
            features[bin][bins + bin] = Math.Sqrt(spread);
        }

        for (int bin = 0; bin < bins; bin++)
        {
            roots.AsSpan(bin + 1).CopyTo(features[bin].AsSpan(bin + 1));
        }

        Centre(features, gaps.Total);
        Kernel = Array.ConvertAll(features, row => Array.ConvertAll(features, column => Vectors.Dot(row, column)));
    }

    /// <summary>t.</summary>
    public long[] Totals { get; }

    /// <summary>K, whose rows have a mean of 0 over the values.</summary>
    public double[][] Kernel { get; }

    /// <summary>r, the sum of squares of the values about their bin.</summary>
    public double[] Residues { get; }

    public int Commonest => Array.IndexOf(Totals, Totals.Max());

    // A bin's residue is about its weight times its size, so the bins take equal parts of Σ √(weight × size). Large ties stand alone.
    private static int[] Ends(SquaredGaps gaps, int most, CancellationToken token)
    {
        if (gaps.Counts.Length <= most)
        {
            return [.. Enumerable.Range(1, gaps.Counts.Length)];
        }

        var lengths = new double[gaps.Counts.Length];
        for (int level = 0; level < lengths.Length; level++)
        {
            lengths[level] = Math.Sqrt(gaps.Weights[level] * gaps.Counts[level]);
        }

        double longest = double.PositiveInfinity;
        for (double shorter; (shorter = Clipped(lengths, longest) / (most - 1)) < 0.8 * longest;)
        {
            token.ThrowIfCancellationRequested();
            longest = shorter;
        }

        for (; ; longest *= 1.15)
        {
            token.ThrowIfCancellationRequested();
            List<int> ends = [];
            double run = 0;
            for (int level = 0; level < lengths.Length; run += lengths[level++])
            {
                if (run > 0 && run + lengths[level] > longest)
                {
                    ends.Add(level);
                    run = 0;
                }
            }

            if (ends.Count < most)
            {
                return ends.Count > 0 ? [.. ends, lengths.Length] : [lengths.Length / 2, lengths.Length];
            }
        }
    }

    private static double Clipped(double[] lengths, double longest)
    {
        double sum = 0;
        foreach (double length in lengths)
        {
            sum += length < longest ? length : longest;
        }

        return sum;
    }

    private (double Weight, double Mean, double Spread) Ramp(SquaredGaps gaps, int bin, int start, int end)
    {
        for (int level = start; level < end; level++)
        {
            Totals[bin] += gaps.Counts[level];
        }

        double total = Totals[bin];
        double weight = 0;
        double sum = 0;
        double squares = 0;
        double below = 0;
        for (int level = start; level < end; below += gaps.Counts[level++])
        {
            double tie = gaps.Counts[level];
            double above = total - below - tie;
            double ramp = (below + (gaps.IsMidway ? tie / 2 : tie)) / total;
            weight += gaps.Weights[level];
            sum += gaps.Weights[level] * ramp;
            squares += gaps.Weights[level] * ramp * ramp;
            Residues[bin] += gaps.Weights[level] * gaps.Spread(below, tie, above) / total;
        }

        return (weight, sum / weight, end - start > 1 ? Math.Max(0, squares - (sum * sum / weight)) : 0);
    }

    // From the commonest bin first, since the mean lies too near that for its digits.
    private void Centre(double[][] features, long total)
    {
        double[] common = [.. features[Commonest]];
        var mean = new double[common.Length];
        foreach ((int bin, double[] row) in features.Index())
        {
            Vectors.AddScaled(common, -1, row);
            Vectors.AddScaled(row, (double)Totals[bin] / total, mean);
        }

        Array.ForEach(features, row => Vectors.AddScaled(mean, -1, row));
    }
}
