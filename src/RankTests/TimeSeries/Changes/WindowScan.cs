namespace RankTests;

/// <summary>Tests a stretch for any change: one cut, or a window that differs from what lies on both sides.</summary>
/// <remarks>
/// A p-value is the expected number of separate places at which chance alone would go as far: each one's tail, times the chance that it
/// is the highest among its neighbours (Siegmund). Half of the level goes to single cuts. The rest is shared among the lengths of window,
/// so that a long one does not pay for the great number of short ones.
/// </remarks>
internal sealed class WindowScan(Stretch stretch, int fewest, Persistence memory, CancellationToken token)
{
    // A window is at least so many of its strides long, unless the stride is one cell.
    private const int Fineness = 8;

    // No sum that is nearer to its mean, in deviations, is worth a saddlepoint. One extreme value can make a cut, but not a window.
    private const double OrdinaryCut = 1.5;
    private const double OrdinaryWindow = 2.2;

    private readonly (int First, int Last) cuts = stretch.Cuts(fewest);

    /// <summary>The logarithm of the p-value of a cut.</summary>
    public double OfCut(int cut)
    {
        (double z, double variance) = Judge(stretch.Place(cut), stretch.Sums[cut], OrdinaryCut);
        double peaks = 1;
        for (int from = cuts.First, to; from < cuts.Last; from = to)
        {
            to = Math.Min(cuts.Last, from + Math.Max(1, Math.Min(from, stretch.Cells - from) / 4));
            peaks += (to - from) * PeakChance(variance * (LogOdds(to) - LogOdds(from)) / (to - from));
        }

        return Math.Log(4 * peaks) + Tails.Normal(z).Log;
    }

    /// <summary>The window with the smallest p-value, as the cut at its end, and the logarithm of that p-value.</summary>
    public (int End, double LogP) StrongestWindow()
    {
        (int End, double LogP) best = (0, double.PositiveInfinity);
        int lengths = 0;
        for (int length = 1, stride = 1; length <= cuts.Last - cuts.First; length += stride)
        {
            token.ThrowIfCancellationRequested();
            stride = length >= 2 * Fineness * stride ? 2 * stride : stride;
            (int count, int highest, int lowest) = Extremes(length, stride);
            lengths += count > 0 ? 1 : 0;
            foreach (int start in (ReadOnlySpan<int>)(count > 0 ? [highest, lowest] : []))
            {
                int size = stretch.Place(start + length) - stretch.Place(start);
                (double z, double variance) = Judge(size, stretch.Sums[start + length] - stretch.Sums[start], OrdinaryWindow);
                double peak = PeakChance(variance * stride / (length * (1 - ((double)length / stretch.Cells))));
                double logP = Math.Log(1 + (count * peak * peak)) + Tails.Normal(z).Log;
                best = logP < best.LogP && z > 0 ? (start + length, logP) : best;
            }
        }

        return (best.End, best.LogP + Math.Log(4 * Math.Max(1, lengths)));
    }

    // That a walk with steps of mean −μ²/2 and variance μ² never rises, on either side: μ²ν(μ)/2, with Siegmund and Yakir's ν.
    private static double PeakChance(double variance)
    {
        double half = Math.Sqrt(variance) / 2;
        double below = 1 - Tails.Normal(half).Value;
        return 2 * half * (below - 0.5) / ((half * below) + (Math.Exp(-half * half / 2) / Math.Sqrt(Math.Tau)));
    }

    private double LogOdds(int cut) => Math.Log((double)stretch.Place(cut) / (stretch.Size - stretch.Place(cut)));

    // The normal value with a sum's tail, and the variance of the log-likelihood ratio over as many values. A peak must stay ahead of
    // values from the null law, so for skewed scores that is set by the divergence of that law from the tilted one.
    private (double Z, double Variance) Judge(int count, double sum, double ordinary)
    {
        if (Math.Abs(sum) < ordinary * stretch.Deviation(count))
        {
            return (0, 0);
        }

        var separation = Separation.ForTail(stretch.Scores, count, sum);
        double rarity = stretch.Scores.Kurtosis + 3;
        double z = memory.Discounted(Math.Max(0, separation.Z), Math.Abs(sum) / stretch.Scores.Deviation / Math.Sqrt(rarity), rarity);
        return (z, z > 0 ? z * z * Math.Clamp((separation.PerSum * separation.Sum / separation.Gain) - 1, 0, 1) : 0);
    }

    // How many windows have a length, and where those start that have the highest z and the lowest. The search goes round from the
    // middle, so that among equal windows one is chosen that halves the work.
    private (int Count, int Highest, int Lowest) Extremes(int length, int stride)
    {
        ReadOnlySpan<double> sums = stretch.Sums;
        bool isEven = stretch.Cells == stretch.Size;
        int starts = ((cuts.Last - cuts.First - length) / stride) + 1;
        (int Start, double Square) highest = (0, double.NegativeInfinity);
        (int Start, double Square) lowest = (0, double.PositiveInfinity);
        int count = 0;
        for (int i = 0, step = starts / 2; i < starts; i++, step = step + 1 < starts ? step + 1 : 0)
        {
            int start = cuts.First + (step * stride);
            double size = isEven ? length : stretch.Place(start + length) - stretch.Place(start);
            if (size >= fewest)
            {
                double sum = sums[start + length] - sums[start];
                double square = sum * Math.Abs(sum) / (size * (stretch.Size - size));
                highest = square > highest.Square ? (start, square) : highest;
                lowest = square < lowest.Square ? (start, square) : lowest;
                count++;
            }
        }

        return (count, highest.Start, lowest.Start);
    }
}
