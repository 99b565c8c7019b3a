namespace RankTests;

/// <summary>Gathers, from left to right, the stretches of slopes whose statistic is at most a level.</summary>
/// <param name="level">The level at the start.</param>
/// <param name="slack">How far a statistic may lie from the level and still equal it.</param>
/// <param name="sinks">Whether the level falls to each lower statistic that is met, so that the set ends as the minimum's.</param>
internal sealed class LevelSet(double level, double slack, bool sinks)
{
    /// <summary>The first and last double of each stretch. ±<see cref="double.MaxValue"/> stands for no end.</summary>
    public List<(double From, double To)> Stretches { get; } = [];

    /// <summary>Takes a stretch with a statistic somewhere in a range, if that is enough to decide it.</summary>
    public bool TryAdd(double from, double to, double least, double most)
    {
        bool inside = !sinks && most <= level;
        if (inside)
        {
            Add(from, to, most);
        }

        return inside || least > level + (2 * slack);
    }

    public void Add(double from, double to, double statistic)
    {
        if (from > to || statistic > level + slack)
        {
            return;
        }

        if (sinks && statistic < level - slack)
        {
            level = statistic;
            Stretches.Clear();
        }

        if (Stretches is [.., var last] && Math.BitIncrement(last.To) == from)
        {
            Stretches[^1] = (last.From, to);
        }
        else
        {
            Stretches.Add((from, to));
        }
    }

    /// <summary>The midpoint of the middle stretch, or of the lower of two. Of an unbounded stretch, the point nearest 0.</summary>
    public double Middle()
    {
        (double from, double to) = Stretches[(Stretches.Count - 1) / 2];
        return from == double.MinValue || to == double.MaxValue ? Math.Clamp(0, from, to) : Selection.Midpoint(from, to);
    }
}
