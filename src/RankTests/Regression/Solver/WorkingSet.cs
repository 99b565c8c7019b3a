namespace RankTests;

/// <summary>The rows that may be on the plane. The others are taken to stay above or below it, with scores of 1 or 0.</summary>
internal sealed class WorkingSet
{
    private readonly int[]? rows;
    private readonly RowState[] states;
    private readonly PreciseVector above;

    /// <summary>All the rows.</summary>
    public WorkingSet(Programme whole)
    {
        Programme = whole;
        states = [];
        above = new(whole.Width);
    }

    /// <summary>The rows that are marked free.</summary>
    public WorkingSet(Programme whole, RowState[] states, CancellationToken token)
    {
        this.states = states;
        rows = new int[states.Count(RowState.Free)];
        using var scratch = new Scratch<double>(states.Length);
        Span<double> weightsAbove = scratch.Span;
        for (int row = 0, kept = 0; row < states.Length; row++)
        {
            weightsAbove[row] = states[row] == RowState.One ? whole.Weights[row] : 0;
            if (states[row] == RowState.Free)
            {
                rows[kept++] = row;
            }
        }

        Programme = whole.Select(rows, token);
        above = whole.X.PreciseTransposeTimes(weightsAbove, token);
    }

    public Programme Programme { get; }

    /// <summary>What these rows must make up of a right-hand side c.</summary>
    public PreciseVector Remainder(PreciseVector target)
    {
        PreciseVector remainder = target.Copy();
        remainder.Add(-1, above);
        return remainder;
    }

    /// <summary>The scores of all the rows, from those of these.</summary>
    public double[] AllScores(double[] scores)
    {
        if (rows is null)
        {
            return scores;
        }

        var all = new double[states.Length];
        for (int row = 0; row < all.Length; row++)
        {
            all[row] = states[row] == RowState.One ? 1 : 0;
        }

        for (int i = 0; i < rows.Length; i++)
        {
            all[rows[i]] = scores[i];
        }

        return all;
    }
}
