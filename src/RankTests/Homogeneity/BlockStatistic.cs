namespace RankTests;

/// <summary>A statistic of how much the blocks of a partition differ. It is immutable.</summary>
internal abstract class BlockStatistic(Partition blocks)
{
    public Partition Blocks => blocks;

    /// <summary>About how many nanoseconds one arrangement takes.</summary>
    public abstract double Work { get; }

    public static BlockStatistic Of(Partition blocks, int responses, BlockTestOptions options, string parameter) =>
        (options.Form, responses) switch
        {
            (HomogeneityForm.Custom, _) => new CallersStatistic(blocks, options.CustomStatistic!),
            (_, 1) => new RankDistance(blocks, options.Form ?? HomogeneityForm.Ranks),
            (HomogeneityForm.Ranks, _) => throw new ArgumentException(
                "HomogeneityForm.Ranks takes one response. Use HomogeneityForm.CramerVonMises.",
                nameof(options)),
            _ => new OrthantStatistic(blocks, responses, parameter),
        };

    /// <summary>The statistic of these responses, in which only the order of each counts.</summary>
    public double Of(double[][] responses, CancellationToken token)
    {
        (Func<ArrangementStatistic> createStatistic, double[] observed, _) = Prepare(responses, token);
        return createStatistic()(observed);
    }

    /// <summary>The moments of its permutation law, if they are known.</summary>
    /// <param name="ranks">Each response's mid-ranks, with the rows in ascending order of the first.</param>
    /// <param name="token">Cancels the work.</param>
    public virtual BlockLaw? Law(double[][] ranks, CancellationToken token) => null;

    /// <summary>What makes the statistic of an arrangement, the arrangement that was observed, and the ranks.</summary>
    public (Func<ArrangementStatistic> Factory, double[] Observed, double[][] Ranks) Prepare(double[][] responses, CancellationToken token)
    {
        int[] order = RowOrder.Of(responses, token);
        int[] places = blocks.Places(order);
        var observed = new double[order.Length];
        for (int number = 0; number < order.Length; number++)
        {
            observed[places[order[number]]] = number;
        }

        double[][] ranks = [.. responses.Select(column => Ranks.Of(Indexing.Gather(column, order), TieMethod.Average, token))];
        return (StatisticFactory(ranks, token), observed, ranks);
    }

    /// <summary>Makes the statistic of an arrangement, which lists the numbers of the rows block after block.</summary>
    /// <param name="ranks">Each response's mid-ranks, with the rows in ascending order of the first.</param>
    /// <param name="token">Cancels the work, here and in the statistic.</param>
    protected abstract Func<ArrangementStatistic> StatisticFactory(double[][] ranks, CancellationToken token);
}
