namespace RankTests;

/// <summary>
/// Which rearrangements of some values are equally likely. The values lie stratum after stratum and, within one, cell after cell.
/// They may move between the cells of their own stratum, and their order within a cell is of no account.
/// </summary>
/// <remarks>Two samples are one stratum of two cells; pairs are strata of two cells of one; a correlation has a cell for each x.</remarks>
internal sealed class PermutationScheme(int[][] strata)
{
    public delegate void Visitor(ReadOnlySpan<double> arrangement);

    /// <summary>The sizes of each stratum's cells.</summary>
    public int[][] Strata => strata;

    /// <summary>The logarithm of the number of arrangements.</summary>
    public double LogCount => strata.Sum(cells => Logarithms.OfFactorial(Total(cells)) - cells.Sum(size => Logarithms.OfFactorial(size)));

    /// <summary>One stratum with a cell for each group of a tie pattern.</summary>
    public static PermutationScheme Of(TiePattern cells) =>
        new([cells.HasTies ? cells.Counts.ToArray() : Enumerable.Repeat(1, (int)cells.Size).ToArray()]);

    /// <summary>Blocks in which every value has a cell of its own.</summary>
    public static PermutationScheme OfBlocks(int blocks, int width) =>
        new([.. Enumerable.Repeat(Enumerable.Repeat(1, width).ToArray(), blocks)]);

    /// <summary>Whether any arrangement of some values differs from another.</summary>
    public bool Moves(ReadOnlySpan<double> values)
    {
        foreach (int length in strata.Select(Total))
        {
            if (values[..length].ContainsAnyExcept(values[0]))
            {
                return true;
            }

            values = values[length..];
        }

        return false;
    }

    public void Shuffle(Span<double> values, ref RandomStream random, CancellationToken token)
    {
        foreach (int[] cells in strata)
        {
            int length = strata.Length == 1 ? values.Length : Total(cells);
            random.Shuffle(values[..length], length - cells[^1], token);
            values = values[length..];
        }
    }

    /// <summary>
    /// Visits every arrangement, by stepping through the orders of the cells' labels like an odometer with a wheel per stratum.
    /// </summary>
    public void Visit(ReadOnlySpan<double> values, Visitor visitor, Checkpoint checkpoint)
    {
        int[] sizes = [.. strata.SelectMany(cells => cells)];
        int[] labels = [.. sizes.SelectMany((size, cell) => Enumerable.Repeat(cell, size))];
        int[] starts = [.. Enumerable.Range(0, sizes.Length).Select(cell => Array.IndexOf(labels, cell))];
        int[] lengths = [.. strata.Select(Total)];
        var places = new int[sizes.Length];
        var arrangement = new double[values.Length];
        long count = (long)Math.Round(Math.Exp(LogCount));
        for (long visited = 1, wheel = 0; wheel < lengths.Length; visited++)
        {
            starts.CopyTo(places, 0);
            for (int i = 0; i < labels.Length; i++)
            {
                arrangement[places[labels[i]]++] = values[i];
            }

            visitor(arrangement);
            checkpoint.Reach(visited, count);
            wheel = 0;
            for (int start = 0; wheel < lengths.Length && !Advance(labels.AsSpan(start, lengths[wheel])); wheel++)
            {
                start += lengths[wheel];
            }
        }
    }

    private static int Total(int[] cells)
    {
        int total = 0;
        foreach (int size in cells)
        {
            total += size;
        }

        return total;
    }

    /// <summary>The next order in the dictionary. After the last it goes back to the first, and returns false.</summary>
    public static bool Advance(Span<int> labels)
    {
        int pivot = labels.Length - 2;
        while (pivot >= 0 && labels[pivot] >= labels[pivot + 1])
        {
            pivot--;
        }

        if (pivot >= 0)
        {
            int successor = labels.Length - 1;
            while (labels[successor] <= labels[pivot])
            {
                successor--;
            }

            (labels[pivot], labels[successor]) = (labels[successor], labels[pivot]);
        }

        labels[(pivot + 1)..].Reverse();
        return pivot >= 0;
    }
}
