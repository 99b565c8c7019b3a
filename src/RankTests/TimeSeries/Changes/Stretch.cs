namespace RankTests;

/// <summary>Some successive cells of a series, ranked among themselves, with the running sum of their scores.</summary>
/// <remarks>
/// A score is twice a mid-rank less their mean, so sums are whole and exact. Cut c lies before the stretch's cell c. A positive sum
/// there means that the earlier values are the larger.
/// </remarks>
internal sealed class Stretch : IDisposable
{
    private readonly Scratch<double> sums;
    private readonly Scratch<SortEntry> ascending;
    private readonly int[] ties;

    public Stretch(Timeline series, int firstCell, int endCell, CancellationToken token)
    {
        FirstCell = firstCell;
        Offset = series.Start(firstCell);
        Size = series.Start(endCell) - Offset;
        Cells = endCell - firstCell;
        Ends = new(new TiePattern(Size, series.CellSizes.HasTies ? series.CellSizes.Counts[firstCell..endCell] : []));
        using var ranked = RankedSample.ByPosition(series.Values.Slice(Offset, Size), token);
        ties = ranked.Ties.Counts.ToArray();
        Squares = 4 * ranked.Ties.SumOfSquares();
        ascending = new(Size);
        ranked.Entries.CopyTo(ascending.Span);
        sums = new(Size + 1);
        Span<double> running = sums.Span;
        running[0] = 0;
        ranked.WriteRanks(running[1..], TieMethod.Average, token);
        double sum = 0;
        foreach (ref double rank in running[1..])
        {
            rank = sum += (2 * rank) - (Size + 1.0);
        }

        for (int cut = 1; Cells < Size && cut <= Cells; cut++)
        {
            running[cut] = running[Place(cut)];
        }
    }

    /// <summary>The series' number of its first cell.</summary>
    public int FirstCell { get; }

    /// <summary>The number of the series' values before it.</summary>
    public int Offset { get; }

    public int Size { get; }

    public int Cells { get; }

    public TieEnds Ends { get; }

    public TiePattern Ties => new(Size, ties);

    /// <summary>The sum of the squared scores.</summary>
    public double Squares { get; }

    /// <summary>The sum before each cut, from 0 to the number of cells.</summary>
    public ReadOnlySpan<double> Sums => sums.Span[..(Cells + 1)];

    /// <summary>The scores, or a few that stand for them.</summary>
    public Urn Scores => field ??= CoarseScores.Of(Ties);

    /// <summary>The number of values before a cut.</summary>
    public int Place(int cut) => cut == 0 ? 0 : (int)Ends[cut - 1];

    /// <summary>The null deviation of the sum of so many scores.</summary>
    public double Deviation(double count) => Math.Sqrt(Squares * count * (Size - count) / Size / (Size - 1));

    /// <summary>The cuts that leave so many values on each side. The last is before the first if there are none.</summary>
    public (int First, int Last) Cuts(int fewest) =>
        fewest > Size / 2 || Squares == 0 ? (1, 0) : (Ends.LastBy(fewest - 1) + 2, Ends.LastBy(Size - fewest) + 1);

    /// <summary>The cut with the largest sum of a sign, or of either if that is 0. Null if there is no such sum.</summary>
    public int? Largest((int First, int Last) cuts, int side, bool isStandardised)
    {
        ReadOnlySpan<double> running = Sums;
        bool isEven = Cells == Size;
        int best = 0;
        double largest = 0;
        for (int cut = cuts.First; cut <= cuts.Last; cut++)
        {
            double place = isEven ? cut : Place(cut);
            double spread = isStandardised ? place * (Size - place) : 1;
            if (running[cut] * running[cut] > largest * spread && side * running[cut] >= 0)
            {
                largest = running[cut] * running[cut] / spread;
                best = cut;
            }
        }

        return best > 0 ? best : null;
    }

    /// <summary>The series' places of the two middle values, in size, of those between two cuts.</summary>
    public (int Lower, int Upper) Middle(int from, int to)
    {
        int start = Place(from);
        int count = Place(to) - start;
        ReadOnlySpan<SortEntry> sorted = ascending.Span;
        int index = -1;
        int seen = 0;
        int Next(ReadOnlySpan<SortEntry> entries, int rank)
        {
            (int at, int passed) = (index, seen);
            while (passed < rank)
            {
                passed += (uint)(entries[++at].Tag - start) < (uint)count ? 1 : 0;
            }

            (index, seen) = (at, passed);
            return Offset + entries[at].Tag;
        }

        return (Next(sorted, (count + 1) / 2), Next(sorted, (count / 2) + 1));
    }

    public void Dispose()
    {
        sums.Dispose();
        ascending.Dispose();
    }
}
