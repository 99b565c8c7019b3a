namespace RankTests;

/// <summary>The work of <see cref="Blocks"/>, on columns that are checked.</summary>
internal sealed class Paving
{
    private readonly double[][] ranks;
    private readonly int[] labels;
    private readonly int size;
    private readonly CancellationToken token;
    private int boxes;

    private Paving(double[][] x, int size, CancellationToken token)
    {
        ranks = [.. x.Select(column => Ranks.Of(column, TieMethod.Average, token))];
        labels = new int[x[0].Length];
        this.size = size;
        this.token = token;
    }

    public static int[] Replicates(double[][] x, CancellationToken token)
    {
        int[] order = RowOrder.Of(x, token);
        var labels = new int[order.Length];
        for (int i = 1; i < order.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            int row = order[i];
            int before = order[i - 1];
            labels[row] = labels[before] + (Array.TrueForAll(x, column => column[row] == column[before]) ? 0 : 1);
        }

        return labels;
    }

    public static int[] Boxes(double[][] x, int size, CancellationToken token)
    {
        var paving = new Paving(x, size, token);
        paving.Divide([.. Enumerable.Range(0, x[0].Length)]);
        return paving.labels;
    }

    private void Divide(int[] rows)
    {
        double[] keys = ranks.Select(column => Indexing.Gather(column, rows)).MaxBy(column => column.Max() - column.Min())!;
        int[] order = RowOrder.Of([keys], token);
        keys = Indexing.Gather(keys, order);
        rows = Array.ConvertAll(order, place => rows[place]);

        long parts = (long)Math.Round((double)rows.Length / size, MidpointRounding.AwayFromZero);
        if (parts < 2 || keys[0] == keys[^1])
        {
            Array.ForEach(rows, row => labels[row] = boxes);
            boxes++;
            return;
        }

        // The cut moves from its ideal place to the nearer end of the tie that it falls in.
        int ideal = (int)(rows.Length * (parts / 2) / parts);
        int start = Array.IndexOf(keys, keys[ideal]);
        int end = Array.LastIndexOf(keys, keys[ideal]) + 1;
        int cut = end == rows.Length || (start > 0 && ideal - start <= end - ideal) ? start : end;
        Divide(rows[..cut]);
        Divide(rows[cut..]);
    }
}
