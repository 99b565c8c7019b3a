using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests.Exact;

/// <summary>Visits every distinct arrangement of the ranks along the design, building its cosine coefficients place by place.</summary>
internal sealed class OrderSelectionCount
{
    public const int LargestSize = 10;

    private readonly int n;
    private readonly int width;
    private readonly OrderSelectionStatistic statistic;
    private readonly CancellationToken token;

    // The distinct centred ranks, and how many of each are not yet placed.
    private readonly double[] ranks;
    private readonly int[] unplaced;

    // Row i of cosines: what a unit at place i adds to the coefficients 1 … n − 1. Row i of sums: the total after i placings.
    private readonly Vector<double>[] cosines;
    private readonly Vector<double>[] sums;

    private readonly List<double> values = [];
    private readonly List<double> counts = [];

    private OrderSelectionCount(TiePattern ties, TiePattern design, CancellationToken token)
    {
        this.token = token;
        n = (int)ties.Size;
        width = ((n - 2) / Vector<double>.Count) + 1;
        statistic = new(ties);
        ranks = [.. ties.CentredMidRanks().Distinct()];
        unplaced = ties.HasTies ? ties.Counts.ToArray() : [.. Enumerable.Repeat(1, n)];
        cosines = new Vector<double>[n * width];
        sums = new Vector<double>[(n + 1) * width];

        // Averaging the ranks within a tie of x gives the same coefficients as averaging the cosines there.
        Span<double> column = stackalloc double[n];
        for (int j = 1; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                column[i] = double.CosPi(j * (i + 0.5) / n) / n;
            }

            design.AverageWithin(column);
            for (int i = 0; i < n; i++)
            {
                Row(cosines, i)[j - 1] = column[i];
            }
        }
    }

    /// <summary>The largest table takes a little longer than a small cost allows, but is the one most often reused.</summary>
    public static Cost Estimate(long size) => size <= LargestSize ? new(50e6, 200e6) : Cost.Unbounded;

    public static CountTable Count(TiePattern ties, TiePattern design, Checkpoint checkpoint)
    {
        if (ties.Groups == 1 || design.Groups == 1)
        {
            return CountTable.OfValues([0], [1], checkpoint.Token);
        }

        var counter = new OrderSelectionCount(ties, design, checkpoint.Token);
        var ends = DistinctEnds(counter.ranks.Length, reversible: design.IsSymmetric(), negatable: ties.IsSymmetric());
        for (int i = 0; i < ends.Count; i++)
        {
            counter.VisitBetween(ends[i].First, ends[i].Last, ends[i].Copies);
            checkpoint.Reach(i + 1, ends.Count);
        }

        return CountTable.OfValues(CollectionsMarshal.AsSpan(counter.values), CollectionsMarshal.AsSpan(counter.counts), checkpoint.Token);
    }

    // Reversing the design or negating the centred ranks changes only the signs of coefficients. So one choice
    // of the first and last rank stands for all its mirror images, which saves up to three quarters of the work.
    private static List<(int First, int Last, int Copies)> DistinctEnds(int distinct, bool reversible, bool negatable)
    {
        var ends = new List<(int, int, int)>();
        for (int pair = 0; pair < distinct * distinct; pair++)
        {
            (int first, int last) = Math.DivRem(pair, distinct);
            var images = new SortedSet<(int First, int Last)> { (first, last) };
            if (reversible)
            {
                images.Add((last, first));
            }

            if (negatable)
            {
                images.UnionWith([.. images.Select(image => (distinct - 1 - image.First, distinct - 1 - image.Last))]);
            }

            if (images.Min == (first, last))
            {
                ends.Add((first, last, images.Count));
            }
        }

        return ends;
    }

    private void VisitBetween(int first, int last, int copies)
    {
        if (first == last && unplaced[first] < 2)
        {
            return;
        }

        unplaced[first]--;
        unplaced[last]--;
        Place(0, 0, first);
        Place(1, n - 1, last);
        Visit(2, copies);
        unplaced[first]++;
        unplaced[last]++;
    }

    private void Visit(int placed, int copies)
    {
        if (placed == n)
        {
            token.ThrowIfCancellationRequested();
            values.Add(statistic.Of(Row(sums, n)[..(n - 1)]).Value);
            counts.Add(copies);
            return;
        }

        for (int rank = 0; rank < unplaced.Length; rank++)
        {
            if (unplaced[rank] > 0)
            {
                unplaced[rank]--;
                Place(placed, placed - 1, rank);
                Visit(placed + 1, copies);
                unplaced[rank]++;
            }
        }
    }

    private void Place(int placed, int place, int rank)
    {
        for (int v = 0; v < width; v++)
        {
            sums[((placed + 1) * width) + v] = sums[(placed * width) + v] + (ranks[rank] * cosines[(place * width) + v]);
        }
    }

    private Span<double> Row(Vector<double>[] matrix, int row) =>
        MemoryMarshal.Cast<Vector<double>, double>(matrix.AsSpan(row * width, width));
}
