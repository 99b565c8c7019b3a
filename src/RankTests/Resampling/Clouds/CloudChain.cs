namespace RankTests;

/// <summary>A statistic of the sum of the matrices of some pairings, each of which is permuted by itself.</summary>
internal sealed class CloudChain : Chain
{
    private readonly ArrangementStatistic statisticOf;
    private readonly double[] matrix;
    private readonly double[] before;
    private readonly CloudPart[] parts;

    // Where each part's state begins, and the part that each place of the state belongs to.
    private readonly int[] starts;
    private readonly int[] partAt;

    /// <param name="pairings">One or more, all of one shape.</param>
    /// <param name="statisticOf">Is given the matrix by rows, which it must not change.</param>
    public CloudChain(CloudPairing[] pairings, ArrangementStatistic statisticOf)
    {
        this.statisticOf = statisticOf;
        matrix = new double[pairings[0].Shape.Rows * pairings[0].Shape.Columns];
        before = new double[matrix.Length];
        parts = Array.ConvertAll(pairings, pairing => new CloudPart(pairing, matrix));
        starts = [.. parts.Select((_, k) => parts.Take(k).Sum(part => part.Size))];
        partAt = [.. parts.SelectMany((part, k) => Enumerable.Repeat(k, part.Size))];
    }

    public override int Size => Math.Max(partAt.Length, 1);

    public override double StepNanoseconds => 50 + (3.0 * matrix.Length);

    public override double DrawNanoseconds => 30 + parts.Sum(part => part.DrawNanoseconds);

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k].Draw(state[starts[k]..], ref random);
        }

        Load(state);
        return statisticOf(matrix);
    }

    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        Load(state);
        Func<bool> isAllowed = () => sign * statisticOf(matrix) > floor;
        for (int step = 0, steps = partAt.Length > 0 ? Steps : 0; step < steps; step++)
        {
            matrix.CopyTo(before, 0);
            int k = partAt[random.NextBelow(partAt.Length)];
            if (!parts[k].Step(state[starts[k]..], isAllowed, ref random))
            {
                before.CopyTo(matrix, 0);
            }
        }

        return sign * statisticOf(matrix);
    }

    private void Load(Span<int> state)
    {
        Array.Clear(matrix);
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k].Load(state[starts[k]..]);
        }
    }
}
