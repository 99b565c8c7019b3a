namespace RankTests;

/// <summary>Both statistics of one response, as scale × Σ (R − target)² + offset, with a target for each place in a sorted block.</summary>
/// <remarks>
/// The rank form has the targets Nj/(n + 1) by definition. For Cramér-von Mises, counting the pairs of a block that lie below each value
/// gives (N + 1)/2 + Σ R (n + 1 − 2j)/(nN) + 2ΣR²/N² − (N + 1)(2N + 1)/2N, and completing the square gives its targets.
/// With ties that is the mean of the integrals for the two directions of the axis, so that negating the data changes nothing.
/// </remarks>
internal sealed class RankDistance : BlockStatistic
{
    // Joining ranks into so many nodes changes the variance by about 1e-4.
    private const int Nodes = 256;

    private readonly int[] blockAt;
    private readonly bool integral;

    public RankDistance(Partition blocks, HomogeneityForm form)
        : base(blocks)
    {
        double total = blocks.Rows;
        double middle = (total + 1) / 2;
        integral = form == HomogeneityForm.CramerVonMises;
        double Target(int j, double n) => integral ? middle + (total * ((2 * j) - n - 1) / (4 * n)) : total * j / (n + 1);

        blockAt = [.. blocks.Sizes.SelectMany((size, block) => Enumerable.Repeat(block, size))];
        Targets = [.. blocks.Sizes.SelectMany(size => Enumerable.Range(1, size).Select(j => Target(j, size)))];
        Scale = (integral ? 2 : 1) / (total * total);

        // The integral is 0 when all values are equal.
        Offset = integral ? -Scale * Targets.Aggregate((DoubleDouble)0, (sum, target) => sum + Math.Pow(middle - target, 2)).Value : 0;
    }

    public double[] Targets { get; }

    public double Scale { get; }

    public double Offset { get; }

    public override double Work => 20 + (10.0 * Blocks.Rows);

    /// <summary>For each of some ranks in ascending order, the sum of its distances to all.</summary>
    public static double[] DistanceSums(double[] ranks)
    {
        var sums = new double[ranks.Length];
        double balance = Vectors.Sum(ranks);
        for (int row = 0; row < ranks.Length; row++)
        {
            sums[row] = balance + (ranks[row] * ((2.0 * row) - ranks.Length));
            balance -= 2 * ranks[row];
        }

        return sums;
    }

    /// <summary>The targets rise evenly, so the statistic is a constant less this times Σ |R − R′| over the pairs of each block.</summary>
    public double PairWeight(double size) => Scale * Blocks.Rows / (integral ? 2 * size : size + 1);

    /// <summary>That constant.</summary>
    public double Constant(double[] ranks)
    {
        double middle = (Blocks.Rows + (integral ? 1 : 0)) / 2.0;
        double[] gaps = [.. ranks.Concat(integral ? [] : Targets).Select(value => value - middle)];
        return Scale * PreciseVector.Dot(gaps, gaps).Value;
    }

    public override BlockLaw Law(double[][] ranks, CancellationToken token)
    {
        double n = Blocks.Rows;
        using var ranked = RankedSample.ByPosition(ranks[0], token);
        long[] sizes = TieCounts.Joined(ranked.Ties, ranked.Ties.Groups > 2 * Nodes ? Blocks.Rows / Nodes : 0);
        double[] middles = TieCounts.MidRanks(sizes, 0);
        var distances = new PairDistances([.. sizes.Select(size => (double)size)], (r, s) => middles[r] - middles[s], token);
        double mean = DistanceSums(ranks[0]).Aggregate((DoubleDouble)0, (sum, own) => sum + own).Value / (n * (n - 1));
        return BlockLaw.Of(Constant(ranks[0]), mean, distances, Blocks.Sizes, PairWeight);
    }

    protected override Func<ArrangementStatistic> StatisticFactory(double[][] ranks, CancellationToken token) => () =>
    {
        var blockOf = new int[Targets.Length];
        var next = new int[Blocks.Starts.Length];
        var gaps = new double[Targets.Length];
        return arrangement => Distance(arrangement, ranks[0], blockOf, next, gaps);
    };

    // Going through the rows in ascending order sorts every block at once.
    private double Distance(ReadOnlySpan<double> arrangement, double[] ranks, int[] blockOf, int[] next, double[] gaps)
    {
        for (int place = 0; place < arrangement.Length; place++)
        {
            blockOf[double.ConvertToIntegerNative<int>(arrangement[place])] = blockAt[place];
        }

        Blocks.Starts.CopyTo(next, 0);
        for (int row = 0; row < ranks.Length; row++)
        {
            gaps[row] = ranks[row] - Targets[next[blockOf[row]]++];
        }

        double distance = Scale * Vectors.Dot(gaps, gaps);
        return distance + Offset > 1e-13 * distance ? distance + Offset : 0;
    }
}
