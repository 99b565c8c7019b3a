namespace RankTests;

/// <summary>The chance that a running sum of shuffled scores meets a wall, when it is looked at only where ties end.</summary>
/// <remarks>
/// On the clock ln(c/(N − c)), the standardised sum of the first c is nearly an Ornstein-Uhlenbeck process, whose density is carried on a
/// grid from knot to knot. A knot stands for the small ties around it by Siegmund's correction: looking every δ is as looking always, at
/// a wall 0.5826 √δ farther out.
/// </remarks>
/// <param name="P">The chance.</param>
/// <param name="Z">The distance of the nearest wall.</param>
/// <param name="Place">Where that is.</param>
internal readonly record struct Crossing(Chance P, double Z, long Place)
{
    public const double Overshoot = 0.5826;
    private const double Spacing = 0.1;

    // The most time between two knots with ties between them, and the least that the grid resolves.
    private const double Longest = 0.06;
    private const double Shortest = Spacing * Spacing;

    // Walls beyond this are brought in together, and the tail is scaled back.
    private const double Farthest = 7;

    /// <summary>The normal values that are as hard to reach as the walls at a place; infinite where there is none.</summary>
    public delegate (double Above, double Below) Walls(long place);

    /// <param name="ends">Where the ties end.</param>
    /// <param name="first">The first tie at whose end the sum is looked at.</param>
    /// <param name="last">The last.</param>
    /// <param name="walls">The walls.</param>
    /// <param name="seenAt">A place at which a wall can be reached, since few others may be.</param>
    /// <param name="token">Cancels the work.</param>
    public static Crossing Of(TieEnds ends, int first, int last, Walls walls, long seenAt, CancellationToken token)
    {
        List<Knot> knots = Knots(ends, first, last, walls, ends.LastBy(seenAt), token);
        Knot nearest = knots.MinBy(knot => knot.Nearer);
        double z = nearest.Nearer;
        double excess = z > Farthest ? (z * z) - (Farthest * Farthest) : 0;
        double Near(double wall) => excess > 0 ? Math.Sqrt((wall * wall) - excess) : wall;
        double chance = Carry(knots.Select(knot => knot with { Above = Near(knot.Above), Below = Near(knot.Below) }), Near(z), token);
        double log = Math.Log(chance) + Tails.Normal(z).Log - Tails.Normal(Near(z)).Log;
        return new(Chance.FromLog(Math.Min(0, log)), z, nearest.Place);
    }

    private static List<Knot> Knots(TieEnds ends, int first, int final, Walls walls, int seen, CancellationToken token)
    {
        long total = ends[ends.Levels - 1];
        Knot KnotAt(long place)
        {
            (double above, double below) = walls(place);
            return new(place, Math.Log((double)place / (total - place)), above, below);
        }

        List<Knot> knots = [KnotAt(ends[first])];
        for (int level = first, next; level < final; level = next)
        {
            token.ThrowIfCancellationRequested();
            double odds = Math.Exp(Longest) * ends[level] / (total - ends[level]);
            int last = level < seen ? seen : final;
            next = Math.Clamp(ends.LastBy((long)(total / (1 + (1 / odds)))), level + 1, last);
            Knot knot = KnotAt(ends[next]);
            Knot before = knots[^1];
            double time = knot.Time - before.Time;
            double gain = Overshoot * Math.Sqrt(time) * (1 - (ends.Coarseness(level, next) / Math.Pow(ends[next] - ends[level], 1.5)));
            if (time >= Shortest)
            {
                knots[^1] = before with { GainAfter = Math.Max(before.GainAfter, gain) };
                knots.Add(knot with { GainBefore = gain });
                continue;
            }

            // Two knots so close are one, and the larger of two values is 0.4 of their difference's deviation above either.
            double both = (0.4 * Math.Sqrt(time)) + (0.7 * gain);
            double apart = Math.Abs(knot.Nearer - before.Nearer);
            knots[^1] = before with
            {
                Above = Math.Min(before.Above, knot.Above),
                Below = Math.Min(before.Below, knot.Below),
                GainAfter = Math.Max(before.GainAfter, apart < 2 * both ? (both - (apart / 2)) / 0.7 : 0),
            };
        }

        return knots;
    }

    private static double Carry(IEnumerable<Knot> knots, double nearest, CancellationToken token)
    {
        double horizon = Math.Sqrt((nearest * nearest) + 25);
        double time = double.NegativeInfinity;
        (double From, double Step, double[] Masses) grid = (0, 0, [1]);
        double left = 0;
        foreach (Knot knot in knots.Where(knot => knot.Nearer < horizon))
        {
            token.ThrowIfCancellationRequested();
            double top = knot.Above - knot.Gain;
            double bottom = knot.Gain - knot.Below;
            double width = Math.Min(top, horizon) - Math.Max(bottom, -horizon);
            if (width <= 0)
            {
                return 1;
            }

            double correlation = Math.Exp((time - knot.Time) / 2);
            double spread = Math.Sqrt(1 - (correlation * correlation));
            var masses = new double[Math.Max(6, (int)Math.Ceiling(width / Spacing))];
            double step = width / masses.Length;
            double from = Math.Max(bottom, -horizon) + (step / 2);
            foreach ((int i, double mass) in grid.Masses.Index())
            {
                double centre = correlation * (grid.From + (i * grid.Step));
                left += mass * (Beyond((top - centre) / spread) + Beyond((centre - bottom) / spread));
                AddBell(masses, mass, (centre - from) / step, step / spread);
            }

            // These weights make the midpoint rule good to the fourth order at the walls.
            foreach ((int i, double weight) in EndWeights.Index())
            {
                masses[i] *= weight;
                masses[^(i + 1)] *= weight;
            }

            grid = (from, step, masses);
            time = knot.Time;
        }

        return left;
    }

    private static double[] EndWeights { get; } = [26.0 / 24, 21.0 / 24, 25.0 / 24];

    private static double Beyond(double z) => z > 9 ? 0 : Tails.Normal(z).Value;

    // A normal density about a place on the grid, whose cells are so many deviations wide. Its ratios are a geometric series.
    private static void AddBell(double[] masses, double mass, double centre, double cell)
    {
        int first = (int)Math.Clamp(Math.Ceiling(centre - (8 / cell)), 0, masses.Length);
        int last = (int)Math.Clamp(centre + (8 / cell), -1, masses.Length - 1);
        double z = (first - centre) * cell;
        double height = mass * cell * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
        double ratio = Math.Exp(-cell * (z + (cell / 2)));
        double fall = Math.Exp(-cell * cell);
        for (int i = first; i <= last; i++)
        {
            masses[i] += height;
            height *= ratio;
            ratio *= fall;
        }
    }

    // The walls are distances from 0. The gains bring them in for the ties on either side.
    private readonly record struct Knot(long Place, double Time, double Above, double Below)
    {
        public double GainBefore { get; init; }

        public double GainAfter { get; init; }

        public double Nearer => Math.Min(Above, Below);

        // Ties on one side alone bring 0.7 of what they do on both.
        public double Gain => (0.7 * Math.Max(GainBefore, GainAfter)) + (0.3 * Math.Min(GainBefore, GainAfter));
    }
}
