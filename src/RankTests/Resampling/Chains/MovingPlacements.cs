namespace RankTests;

/// <summary>Brunner and Munzel's statistic, in O(log levels) for each move. Either the smaller sample moves, or the values.</summary>
/// <remarks>
/// Let the smaller sample have xⱼ of the cⱼ values at level j, whose mid-count from below is Rⱼ, and let Xⱼ be its own mid-count.
/// Its placements are Rⱼ − Xⱼ and the other sample's are Xⱼ. Their squares follow from a few running sums and from
/// G = 2 Σ xⱼ Rⱼ Xⱼ, the sum over ordered pairs of its values of the larger R, for which two Fenwick trees are kept.
/// </remarks>
internal struct MovingPlacements : IMovingStatistic
{
    private readonly Movers movers;
    private readonly bool membersMove;
    private readonly long[] counts;
    private readonly double[] midCounts;
    private readonly int smaller;
    private readonly double m;
    private readonly double n;
    private readonly double[] x;
    private readonly (double Count, double Sum)[] tree;
    private readonly int[] loaded;
    private double sum;
    private double squares;
    private double pairs;
    private double tiedCubes;
    private double tiedPairs;

    /// <param name="movers">The movers.</param>
    /// <param name="membersMove">Whether they are the members of the smaller sample.</param>
    /// <param name="sizes">The sizes of the two samples.</param>
    /// <param name="counts">How often each distinct value occurs in both.</param>
    public MovingPlacements(Movers movers, bool membersMove, long[] sizes, long[] counts)
    {
        this.movers = movers;
        this.membersMove = membersMove;
        this.counts = counts;
        smaller = membersMove ? 1 - movers.Commonest : sizes[0] <= sizes[1] ? 0 : 1;
        m = sizes[smaller];
        n = sizes[1 - smaller];
        midCounts = TieCounts.MidRanks(counts, -0.5);
        x = new double[counts.Length];
        tree = new (double, double)[counts.Length + 1];

        // Every mover starts at level 0, or in the larger sample.
        loaded = [.. Enumerable.Repeat(membersMove ? 0 : 1 - smaller, movers.Kinds.Length)];
        Add(membersMove ? 0 : movers.Commonest, m);
    }

    public readonly double StepNanoseconds => 40 + (12 * Math.Log2(counts.Length));

    public readonly double Value
    {
        get
        {
            double u = sum - (m * m / 2);
            double ownSquares = ((m * m * m) / 3) - (tiedCubes / 12);
            double ofSmaller = squares - pairs + ownSquares - (u * u / m);
            double ofLarger = ((m + n) * m * m) - pairs - (tiedPairs / 4) - ownSquares - (((m * n) - u) * ((m * n) - u) / n);
            bool separates = u == 0 || u == m * n;
            var placements = new Placements(
                u - (m * n / 2), m, n, separates ? 0 : m * ofSmaller / (m - 1), separates ? 0 : n * ofLarger / (n - 1));
            return smaller == 0 ? placements.Statistic : -placements.Statistic;
        }
    }

    public void Load(ReadOnlySpan<int> places)
    {
        for (int i = 0; i < places.Length; i++)
        {
            if (loaded[i] != places[i])
            {
                Move(i, loaded[i], places[i]);
            }
        }
    }

    public void Move(int mover, int from, int to)
    {
        loaded[mover] = to;
        int kind = movers.Kinds[mover];
        Add(membersMove ? from : to == smaller ? movers.Commonest : kind, -1);
        Add(membersMove ? to : to == smaller ? kind : movers.Commonest, 1);
    }

    // Every sum is of quarters, and so is exact while the samples are not huge.
    private void Add(int level, double change)
    {
        double r = midCounts[level];
        double countBelow = 0;
        double sumBelow = 0;
        for (int node = level; node > 0; node &= node - 1)
        {
            countBelow += tree[node].Count;
            sumBelow += tree[node].Sum;
        }

        for (int node = level + 1; node < tree.Length; node += node & -node)
        {
            tree[node].Count += change;
            tree[node].Sum += change * r;
        }

        double before = x[level];
        double after = x[level] + change;
        pairs += change * ((2 * ((countBelow * r) + sum - sumBelow)) + (change * r));
        sum += change * r;
        squares += change * r * r;
        tiedCubes += change * ((after * after) + (after * before) + (before * before));
        tiedPairs += change * (after + before) * counts[level];
        x[level] = after;
    }
}
