using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Finds order statistics of the slopes between all pairs of points, without forming the pairs.</summary>
/// <remarks>
/// The slopes between two bounds are the pairs on which the orders along those bounds disagree. A merge sort from one order to the other
/// passes over them all, and can pick out a random sample. That sample suggests closer bounds, whose slopes are counted. After two or
/// three rounds, those that are left are few enough to list. The randomness changes only the time that this takes.
/// </remarks>
internal sealed class SlopeSelector
{
    // A computed slope is within 3 × 2⁻⁵³ of the true one, relatively.
    private const double Rounding = 1e-15;

    private readonly SortedPoints points;
    private readonly CancellationToken token;
    private readonly int sampleSize;
    private readonly List<Bound> bounds;

    // The median and the interval's ends often share a sample.
    private readonly List<Sample> samples = [];
    private RandomStream random = new(0, 0);

    public SlopeSelector(SortedPoints points, CancellationToken token)
    {
        this.points = points;
        this.token = token;
        sampleSize = Math.Max(points.Size / 2, 500);
        bounds = [At(double.NegativeInfinity, isAbove: false), At(double.PositiveInfinity, isAbove: true)];
    }

    /// <summary>The k-th smallest slope, counted from 1.</summary>
    public double Smallest(long k)
    {
        while (true)
        {
            (Bound low, Bound high) = Around(k);
            Sample sample = samples.Find(known => known.Low == low && known.High == high) ?? Draw(low, high);
            long between = high.Below - low.Below;
            double place = (k - low.Below - 0.5) / between * sample.Slopes.Length;
            double slope = sample.At(place);
            if (sample.Slopes.Length == between || high.Slope - low.Slope <= 4 * Rounding * Math.Abs(slope) || !Narrow(k, sample, place))
            {
                (int i, int j) = sample.Pairs[Array.IndexOf(sample.Slopes, slope)];
                return points.ReportedSlope(i, j);
            }
        }
    }

    private (Bound Low, Bound High) Around(long k) => (
        bounds.Where(bound => bound.Below < k).MaxBy(bound => (bound.Below, bound.Slope))!,
        bounds.Where(bound => bound.Below >= k).MinBy(bound => (bound.Below, bound.Slope))!);

    // False if the slopes that are left differ by no more than their rounding.
    private bool Narrow(long k, Sample sample, double place)
    {
        long Left() => Around(k) is var (low, high) ? high.Below - low.Below : 0;
        void Try(double slope, bool isAbove)
        {
            slope += (isAbove ? Rounding : -Rounding) * Math.Abs(slope);
            (Bound low, Bound high) = Around(k);
            if ((slope, isAbove).CompareTo((low.Slope, low.IsAbove)) > 0 && (slope, isAbove).CompareTo((high.Slope, high.IsAbove)) < 0)
            {
                bounds.Add(At(slope, isAbove));
            }
        }

        long before = Left();
        double margin = 1.5 * Math.Sqrt(sample.Slopes.Length);
        Try(sample.At(place - margin), isAbove: false);
        Try(sample.At(place + margin), isAbove: true);

        // Many pairs share a slope, so that must be looked at from its other side too.
        if (Left() > before / 4)
        {
            Try(sample.At(place - margin), isAbove: true);
            Try(sample.At(place + margin), isAbove: false);
        }

        return Left() < before;
    }

    private Bound At(double slope, bool isAbove)
    {
        int[] order = points.OrderAlong(slope, isAbove);
        return new(slope, isAbove, order, double.IsFinite(slope) ? points.Reversed(order) : isAbove ? points.Pairs : 0);
    }

    private Sample Draw(Bound low, Bound high)
    {
        long between = high.Below - low.Below;
        List<(int, int)> pairs = between > 8L * sampleSize && 8 * between > (long)points.Size * points.Size
            ? Scatter(low, high)
            : Disagreements(low.Order, high.Order, between, stride: between <= 8L * sampleSize ? 1 : between / sampleSize);
        samples.RemoveAll(known => double.IsFinite(known.Low.Slope) || double.IsFinite(known.High.Slope));
        samples.Add(new(low, high, pairs, [.. pairs.Select(pair => points.Slope(pair.Item1, pair.Item2))]));
        return samples[^1];
    }

    // While much of the whole is left, random pairs are quicker than a merge sort.
    private List<(int, int)> Scatter(Bound low, Bound high)
    {
        int[] first = Indexing.Inverse(low.Order);
        int[] second = Indexing.Inverse(high.Order);
        List<(int, int)> pairs = new(sampleSize);
        while (pairs.Count < sampleSize)
        {
            token.ThrowIfCancellationRequested();
            int i = random.NextBelow(points.Size);
            int j = random.NextBelow(points.Size);
            if (first[i] < first[j] != second[i] < second[j])
            {
                pairs.Add((i, j));
            }
        }

        return pairs;
    }

    // One at random from every so many of the pairs on which two orders disagree.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int, int)> Disagreements(int[] first, int[] second, long expected, long stride)
    {
        int[] placeInSecond = Indexing.Inverse(second);
        int[] from = Array.ConvertAll(first, point => placeInSecond[point]);
        int[] to = placeInSecond;
        List<(int, int)> pairs = new((int)(expected / stride) + 1);
        long passed = 0;
        long next = (long)(random.NextShare() * stride);
        for (long width = 1; width < from.Length; width *= 2, (from, to) = (to, from))
        {
            for (int start = 0, end; start < from.Length; start = end)
            {
                token.ThrowIfCancellationRequested();
                int middle = (int)Math.Min(start + width, from.Length);
                end = (int)Math.Min(middle + width, from.Length);
                int left = start;
                int right = middle;
                while (left < middle && right < end)
                {
                    // A value from the right that goes first passes all that remain on the left.
                    int overtakes = from[right] < from[left] ? 1 : 0;
                    passed += overtakes * (middle - left);
                    for (; next < passed; next = (pairs.Count * stride) + (long)(random.NextShare() * stride))
                    {
                        pairs.Add((second[from[middle - (int)(passed - next)]], second[from[right]]));
                    }

                    to[left + right - middle] = Math.Min(from[left], from[right]);
                    right += overtakes;
                    left += 1 - overtakes;
                }

                from.AsSpan(left..middle).CopyTo(to.AsSpan(left + right - middle));
                from.AsSpan(right..end).CopyTo(to.AsSpan(right));
            }
        }

        // The two counts come by different ways, and agree only if both orders are true ones.
        return passed == expected
            ? pairs
            : throw DataFault.Of("The values differ too widely in size for their slopes to be put in order. Rescale or round them.", "y");
    }

    // The order along a slope, and how many slopes lie below it.
    private sealed record Bound(double Slope, bool IsAbove, int[] Order, long Below);

    private sealed record Sample(Bound Low, Bound High, List<(int, int)> Pairs, double[] Slopes)
    {
        private readonly double[] scratch = [.. Slopes];

        // The slope that a sort would put at a place.
        public double At(double place) => Selection.Smallest(scratch, (int)Math.Clamp(place, 0, Slopes.Length - 1));
    }
}
