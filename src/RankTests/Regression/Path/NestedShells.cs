namespace RankTests;

/// <summary>The rows near a moving point z, for a ratio test that need not look at the others.</summary>
/// <remarks>
/// Only nearby walls can be met next. So the rows are kept in nested shells, each a fraction of the one around it,
/// and each holding every row that has a wall within some ball. A step that ends inside a shell's ball needed no other rows.
/// One that does not is tried on the next shell out, and the inner shells are then centred afresh.
/// </remarks>
internal sealed class NestedShells(PathProblem problem)
{
    private const int Growth = 6;

    private readonly List<Shell> shells = [];

    // The shell that holds all the rows.
    private int outermost;

    // When step after step leaves the inner shells at once, refilling them is wasted, and so it is put off for ever longer.
    private int wastedRefills;
    private int pause;

    /// <summary>The innermost is at level 0.</summary>
    public Shell this[int level] => shells[level];

    /// <summary>Makes these the rows in play. A row can only ever have a wall where x′z = Middle ± Half.</summary>
    public void Reset(ReadOnlySpan<int> rows, Func<int, (double Middle, double Half)> wallPlaces)
    {
        outermost = 0;
        wastedRefills = 0;
        pause = 0;
        for (int size = rows.Length / Growth; size >= 10 + (2 * problem.Width); size /= Growth)
        {
            outermost++;
        }

        while (shells.Count <= outermost)
        {
            shells.Add(new(problem.Width));
        }

        for (int level = 0; level < outermost; level++)
        {
            shells[level].Clear(0);
        }

        shells[outermost].Clear(double.PositiveInfinity, rows.Length);
        foreach (int row in rows)
        {
            (double middle, double half) = wallPlaces(row);
            shells[outermost].Add(row, problem.Row(row), problem.Norms[row], middle, half);
        }
    }

    /// <summary>Whether a level has every row with a wall within a margin of a point.</summary>
    public bool Covers(int level, ReadOnlySpan<double> point, double margin) => level == outermost || shells[level].Room(point) > margin;

    /// <summary>The innermost shell that does.</summary>
    public Shell Covering(ReadOnlySpan<double> point, double margin)
    {
        int level = 0;
        while (!Covers(level, point, margin))
        {
            level++;
        }

        return shells[level];
    }

    /// <summary>Centres the shells inside a level on a point that it covers.</summary>
    public void Centre(int level, ReadOnlySpan<double> point, double margin)
    {
        if (level < outermost)
        {
            wastedRefills = 0;
        }
        else if (pause-- > 0)
        {
            return;
        }
        else
        {
            pause = Math.Min(wastedRefills++, 16);
        }

        for (int inner = level - 1; inner >= 0; inner--)
        {
            shells[inner].Refill(shells[inner + 1], point, 1.0 / Growth, margin);
        }
    }
}
