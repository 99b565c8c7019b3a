namespace RankTests;

/// <summary>The numbers that a draw's samples may take from the upper half of its urn, with their chances.</summary>
/// <remarks>Each chance is that of three binomial counts given their sum, so it comes from a table for each sample and the rest.</remarks>
internal sealed class Splits
{
    private readonly Draw draw;
    private readonly Urn lower;
    private readonly Urn upper;
    private readonly double share;
    private readonly Part[] firsts;
    private readonly Part[] seconds;

    /// <param name="draw">Its urn has two levels or more.</param>
    /// <param name="tilted">The tilt under which the numbers must be likely; null for all numbers.</param>
    /// <param name="tolerance">The relative error that the whole may have.</param>
    public Splits(Draw draw, TiltedDraw? tilted, double tolerance)
    {
        this.draw = draw;
        (lower, upper) = draw.Urn.Halves;
        share = (double)upper.Total / draw.Urn.Total;
        double reach = Math.Sqrt(2 * Math.Log(100 / tolerance));
        firsts = Parts(draw.First, Likely(draw.First, tilted, first: true, reach));
        seconds = Parts(draw.Second, Likely(draw.Second, tilted, first: false, reach));
    }

    public long Work => (firsts.Length * seconds.Length) + (10 * (firsts.Length + seconds.Length));

    public static TiltedDraw Untilted(Draw draw) => new(draw);

    public Draw Lower(Split split) => draw.Within(lower, draw.First.Size - split.First, draw.Second.Size - split.Second);

    public Draw Upper(Split split) => draw.Within(upper, split.First, split.Second);

    public IEnumerable<Split> All()
    {
        double logWhole = LogBinomial(draw.Urn.Total, upper.Total);
        long fewest = firsts[0].Taken + seconds[0].Taken;
        var known = new double[Math.Min(firsts[^1].Taken + seconds[^1].Taken - fewest + 1, 1024)];
        foreach (Part first in firsts)
        {
            foreach (Part second in seconds)
            {
                long left = upper.Total - first.Taken - second.Taken;
                if (left >= 0 && left <= draw.Rest)
                {
                    long place = first.Taken + second.Taken - fewest;
                    double ofRest = place < known.Length && known[place] != 0 ? known[place] : LogBinomial(draw.Rest, left) - logWhole;
                    if (place < known.Length)
                    {
                        known[place] = ofRest;
                    }

                    double logChance = first.LogChance + second.LogChance + ofRest;
                    yield return new(first.Taken, second.Taken, logChance, first.Highest + second.Highest, first.Lowest + second.Lowest);
                }
            }
        }
    }

    // Counted from the rarer half, whose share is not rounded to 1.
    private double LogBinomial(long n, long k) => share <= 0.5
        ? Logarithms.OfBinomialProbability(n, k, share)
        : Logarithms.OfBinomialProbability(n, n - k, (double)lower.Total / draw.Urn.Total);

    // A very wide range is visited in strides, since its terms then change slowly.
    private (long From, long To, long Stride) Likely(Draw.Sample sample, TiltedDraw? tilted, bool first, double reach)
    {
        long from = Math.Max(0, sample.Size - lower.Total);
        long to = Math.Min(sample.Size, upper.Total);
        if (tilted is not null && to - from > 8)
        {
            (double inUpper, double ofUpper) = tilted.Taken(upper, first);
            (double inLower, double ofLower) = tilted.Taken(lower, first);
            double mean = ofUpper <= ofLower ? inUpper : sample.Size - inLower;
            double width = 3 + (reach * Math.Sqrt(1 / ((1 / ofUpper) + (1 / ofLower))));
            if (double.IsFinite(mean + width))
            {
                from = Math.Clamp((long)(mean - width), from, to);
                to = Math.Clamp((long)(mean + width), from, to);
            }
        }

        return (from, to, 1 + ((to - from) / (draw.Second.Size > 0 ? 400 : 20_000)));
    }

    private Part[] Parts(Draw.Sample sample, (long From, long To, long Stride) range)
    {
        var parts = new Part[((range.To - range.From) / range.Stride) + 1];
        for (int i = 0; i < parts.Length; i++)
        {
            long taken = range.From + (i * range.Stride);
            Draw.Sample above = sample with { Size = taken };
            Draw.Sample below = sample with { Size = sample.Size - taken };
            parts[i] = new(
                taken,
                LogBinomial(sample.Size, taken) + Math.Log(range.Stride),
                above.Extreme(upper, highest: true) + below.Extreme(lower, highest: true),
                above.Extreme(upper, highest: false) + below.Extreme(lower, highest: false));
        }

        return parts;
    }

    /// <summary>What the two samples take from the upper half, and the range of the draw's sum then.</summary>
    internal readonly record struct Split(long First, long Second, double LogChance, double Highest, double Lowest);

    private readonly record struct Part(long Taken, double LogChance, double Highest, double Lowest);
}
