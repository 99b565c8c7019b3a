namespace RankTests;

/// <summary>Divides a series until no part shows a change, and then keeps the changes that hold up between their neighbours.</summary>
/// <remarks>
/// Each part is ranked afresh, and gets the share of the level that it has of the values. So the parts between the true changes have
/// the whole level among them.
/// </remarks>
internal readonly ref struct Segmentation
{
    // After so many rounds, changes stay where they are.
    private const int RoundsOfMoving = 6;

    private readonly Timeline series;
    private readonly double logAlpha;
    private readonly int fewest;
    private readonly Persistence memory;
    private readonly CancellationToken token;

    private Segmentation(Timeline series, double alpha, int fewest, Persistence memory, CancellationToken token)
    {
        this.series = series;
        logAlpha = Math.Log(alpha);
        this.fewest = fewest;
        this.memory = memory;
        this.token = token;
    }

    /// <summary>
    /// True changes would pass for memory, so that is judged within the segments. But false ones hide some of it, so the search starts
    /// with none, and is repeated while it grows.
    /// </summary>
    public static (List<Change> Changes, Persistence Memory) Find(
        Timeline series, double alpha, int fewest, bool hasMemory, CancellationToken token)
    {
        for (Persistence memory = Persistence.None; ;)
        {
            var search = new Segmentation(series, alpha, fewest, memory, token);
            List<Change> changes = search.Divide();
            search.Confirm(changes);
            int[] cells = [.. changes.Select(change => change.Cell)];
            Persistence left = hasMemory ? SegmentMemory.Of(series, cells, token) : memory;
            bool isSteady = memory != Persistence.None && left.Inflation <= 1.02 * memory.Inflation;
            if (isSteady && changes.Count > 0 && !SegmentMemory.BeatsWandering(series, cells, token))
            {
                left = SegmentMemory.Of(series, [], token);
                isSteady = left.Inflation <= 1.02 * memory.Inflation;
            }

            if (!hasMemory || changes.Count == 0 || isSteady)
            {
                return (changes, changes.Count == 0 ? left : memory);
            }

            memory = left;
        }
    }

    private List<Change> Divide()
    {
        List<Change> changes = [];
        Stack<(int First, int End)> open = new([(0, series.Cells)]);
        while (open.TryPop(out (int First, int End) part))
        {
            Change[] found = Cut(part.First, part.End);
            changes.AddRange(found);
            for (int i = 0; found.Length > 0 && i <= found.Length; i++)
            {
                open.Push((i > 0 ? found[i - 1].Cell : part.First, i < found.Length ? found[i].Cell : part.End));
            }
        }

        changes.Sort((a, b) => a.Cell.CompareTo(b.Cell));
        return changes;
    }

    // No change, one, or the two ends of a window. Those are only roughly known, so each is then found as the one change before or after.
    private Change[] Cut(int first, int end)
    {
        using var stretch = new Stretch(series, first, end, token);
        Change? single = Likeliest(stretch);
        if (single is not Change one || one.LogP <= logAlpha)
        {
            return single is Change found ? [found] : [];
        }

        (int windowEnd, double logP) = new WindowScan(stretch, fewest, memory, token).StrongestWindow();
        logP += LogShare(stretch);
        if (logP > logAlpha)
        {
            return [];
        }

        int? start = Likeliest(first, first + windowEnd)?.Cell;
        int? stop = Likeliest(start ?? first, end)?.Cell;
        return [.. new[] { start, stop }.OfType<int>().Select(cell => new Change(cell, logP))];
    }

    // Moves each change to its likeliest place between its neighbours, or drops it, until all stay.
    private void Confirm(List<Change> changes)
    {
        Dictionary<(int First, int End), Change?> judged = [];
        for ((int round, bool isSettled) = (0, false); !isSettled; round++)
        {
            isSettled = true;
            for (int i = 0; i < changes.Count; i++)
            {
                (int First, int End) part = (i > 0 ? changes[i - 1].Cell : 0, i + 1 < changes.Count ? changes[i + 1].Cell : series.Cells);
                Change? verdict = judged.TryGetValue(part, out Change? known) ? known : judged[part] = Likeliest(part.First, part.End);
                if (verdict is Change kept && kept.LogP <= logAlpha)
                {
                    int cell = round < RoundsOfMoving ? kept.Cell : changes[i].Cell;
                    isSettled &= cell == changes[i].Cell;
                    changes[i] = changes[i] with
                    {
                        Cell = cell,
                        LogP = Math.Clamp(changes[i].LogFound, kept.LogP, kept.LogP + Math.Log(series.Cells)),
                    };
                }
                else
                {
                    isSettled = false;
                    changes.RemoveAt(i--);
                }
            }
        }
    }

    private Change? Likeliest(int first, int end)
    {
        using var stretch = new Stretch(series, first, end, token);
        return Likeliest(stretch);
    }

    private Change? Likeliest(Stretch stretch) => new CutProfile(stretch, stretch.Cuts(fewest), 0, token).Best?.Cut is int cut
        ? new(stretch.FirstCell + cut, new WindowScan(stretch, fewest, memory, token).OfCut(cut) + LogShare(stretch))
        : null;

    // What a p-value is raised by, so that it can be held against the whole level.
    private double LogShare(Stretch stretch) => Math.Log((double)series.Size / stretch.Size);

    /// <summary>The first cell after a change, and the logarithm of its p-value.</summary>
    /// <remarks>
    /// Between its neighbours a change looks too good, since they were searched for too. So it gets the p-value with which it was found,
    /// but no more than the search for a neighbour can cost.
    /// </remarks>
    internal readonly record struct Change(int Cell, double LogP)
    {
        public double LogFound { get; init; } = LogP;
    }
}
