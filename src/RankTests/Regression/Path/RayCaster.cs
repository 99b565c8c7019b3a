using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>
/// The ratio test: moves a point z along a ray until x′z meets a wall of some row, where each row has a lower and an upper wall.
/// </summary>
internal sealed class RayCaster
{
    /// <summary>A row is parallel to a direction when |x′d| is below this times |x| times the size of d.</summary>
    public const double Parallel = 1e-11;

    private readonly PathProblem problem;
    private readonly double relativeTolerance;
    private readonly double absoluteTolerance;
    private readonly Func<int, (double Middle, double Half)> wallPlaces;
    private readonly double[] walls;
    private readonly NestedShells shells;
    private readonly List<Contact> contacts = [];
    private readonly double[] end;

    /// <param name="problem">The rows.</param>
    /// <param name="tolerance">How near a wall counts as on it: a share of the point's size, and a constant.</param>
    /// <param name="wallPlaces">Where a row can ever have a wall: at Middle ± Half.</param>
    public RayCaster(
        PathProblem problem,
        (double Relative, double Absolute) tolerance,
        Func<int, (double Middle, double Half)> wallPlaces)
    {
        this.problem = problem;
        this.wallPlaces = wallPlaces;
        (relativeTolerance, absoluteTolerance) = tolerance;
        shells = new(problem);
        Point = new double[problem.Width];
        walls = new double[2 * problem.Count];
        end = new double[problem.Width];
    }

    public double[] Point { get; }

    /// <summary>The rows that the last cast met.</summary>
    public ReadOnlySpan<Contact> Contacts => CollectionsMarshal.AsSpan(contacts);

    /// <summary>How near a wall counts as on it, for a row of length 1.</summary>
    public double Tolerance => (relativeTolerance * SmallVector.Size(Point)) + absoluteTolerance;

    public void SetWalls(int row, double lower, double upper)
    {
        walls[2 * row] = lower;
        walls[(2 * row) + 1] = upper;
    }

    /// <summary>Makes these the rows in play. Call it also after moving the point by other means.</summary>
    public void Reset(ReadOnlySpan<int> rows) => shells.Reset(rows, wallPlaces);

    /// <summary>
    /// Moves the point by t times the direction, up to the first wall or the limit, and returns t.
    /// If neither ends the ray, returns ∞ and leaves the point alone.
    /// </summary>
    public double Cast(ReadOnlySpan<double> direction, double limit)
    {
        for (int level = 0; ; level++)
        {
            Shell shell = shells[level];
            double t = FirstWall(shell, direction);
            if (t > limit)
            {
                contacts.Clear();
                t = limit;
            }

            Point.CopyTo(end, 0);
            SmallVector.Add(end, t, direction);
            if (!shells.Covers(level, end, 4 * Tolerance))
            {
                continue;
            }

            if (double.IsFinite(t))
            {
                end.CopyTo(Point, 0);
                shells.Centre(level, Point, 4 * Tolerance);
            }

            return t;
        }
    }

    /// <summary>Lists the rows that have a wall within a distance of the point, for a row of length 1.</summary>
    public void FindNear(double distance, List<int> near)
    {
        near.Clear();
        Shell shell = shells.Covering(Point, distance);
        for (int block = 0; block < shell.BlockCount; block++)
        {
            for (uint lanes = shell.Sift(block, Point, Point, 0, distance); lanes != 0; lanes &= lanes - 1)
            {
                int row = shell.RowAt((block * Shell.Lanes) + BitOperations.TrailingZeroCount(lanes));
                if (double.IsFinite(walls[2 * row]) || double.IsFinite(walls[(2 * row) + 1]))
                {
                    near.Add(row);
                }
            }
        }
    }

    // Harris's test. Of the rows met before any wall is overrun by more than the tolerance, the step is measured to the one
    // met most squarely, whose ratio has the least rounding error. All that are then within the tolerance of a wall are contacts.
    private double FirstWall(Shell shell, ReadOnlySpan<double> direction)
    {
        double tolerance = Tolerance;
        double growth = relativeTolerance * SmallVector.Size(direction);
        double reach = Gather(shell, direction, tolerance, growth);
        Span<Contact> gathered = CollectionsMarshal.AsSpan(contacts);
        Contact squarest = new(-1, double.PositiveInfinity, 0);
        foreach (Contact contact in gathered)
        {
            squarest = contact.Ratio <= reach && Math.Abs(contact.Rate) > Math.Abs(squarest.Rate) ? contact : squarest;
        }

        double t = squarest.Ratio * Math.Abs(squarest.Rate) <= tolerance ? 0 : squarest.Ratio;
        int count = 0;
        foreach (Contact contact in gathered)
        {
            if (contact.Row == squarest.Row || (contact.Ratio - t) * Math.Abs(contact.Rate) <= tolerance + (growth * t))
            {
                gathered[count++] = contact;
            }
        }

        CollectionsMarshal.SetCount(contacts, count);
        return t;
    }

    // Collects every row that may turn out to be a contact, and returns the longest step that overruns no wall.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gather(Shell shell, ReadOnlySpan<double> direction, double tolerance, double growth)
    {
        contacts.Clear();
        ReadOnlySpan<double> point = Point;
        double parallel = Parallel * SmallVector.Size(direction);
        double reach = 1e300;
        for (int block = 0; block < shell.BlockCount; block++)
        {
            // The slack is wide, so that a row that has drifted past its wall while nearly parallel is still caught.
            uint lanes = shell.Sift(block, point, direction, reach, (1000 * tolerance) + (growth * reach));
            for (; lanes != 0; lanes &= lanes - 1)
            {
                int row = shell.RowAt((block * Shell.Lanes) + BitOperations.TrailingZeroCount(lanes));
                double rate = SmallVector.Dot(problem.Row(row), direction);
                double wall = walls[(2 * row) + (rate > 0 ? 1 : 0)];
                double speed = Math.Abs(rate) / problem.Norms[row];
                if (speed > parallel && double.IsFinite(wall))
                {
                    double ratio = double.MaxNative((wall - SmallVector.Dot(problem.Row(row), point)) / rate, 0);
                    reach = double.MinNative(reach, ratio + ((tolerance + (growth * ratio)) / speed));
                    contacts.Add(new(row, ratio, Math.CopySign(speed, rate)));
                }
            }
        }

        return reach;
    }

    /// <summary>A row that is met at t = Ratio, where x′z / |x| changes at Rate.</summary>
    internal readonly record struct Contact(int Row, double Ratio, double Rate);
}
