namespace RankTests;

/// <summary>Hands the ranks to <see cref="BlockTestOptions.CustomStatistic"/>, sorted within each block.</summary>
internal sealed class CallersStatistic(Partition blocks, Func<ReadOnlySpan<double>, ReadOnlySpan<int>, double> statistic)
    : BlockStatistic(blocks)
{
    public override double Work => 100 + (30.0 * Blocks.Rows);

    /// <summary>The statistic of ranks that are laid out and sorted already.</summary>
    public double OfLayout(ReadOnlySpan<double> ranks) => Checked(statistic(ranks, Blocks.Sizes), "options");

    protected override Func<ArrangementStatistic> StatisticFactory(double[][] ranks, CancellationToken token) => () =>
    {
        var rows = new double[Blocks.Rows];
        var layout = new double[ranks.Length * Blocks.Rows];
        return arrangement =>
        {
            token.ThrowIfCancellationRequested();
            arrangement.CopyTo(rows);
            for (int block = 0; block < Blocks.Sizes.Length; block++)
            {
                Array.Sort(rows, Blocks.Starts[block], Blocks.Sizes[block]);
            }

            for (int place = 0; place < layout.Length; place++)
            {
                layout[place] = ranks[place / rows.Length][(int)rows[place % rows.Length]];
            }

            return OfLayout(layout);
        };
    };

    private static double Checked(double value, string parameter) => double.IsFinite(value)
        ? value
        : throw new ArgumentException("CustomStatistic is NaN or infinite for some arrangement of the data.", parameter);
}
