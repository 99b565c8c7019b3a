namespace RankTests;

/// <summary>Some 150 scores that stand for any number of doubled, centred mid-ranks in a saddlepoint.</summary>
/// <remarks>
/// A run of neighbouring ranks becomes two points with its mean and variance. The runs shrink towards both ends, since the few highest
/// or lowest ranks decide the tail of a short sum.
/// </remarks>
internal static class CoarseScores
{
    // A run holds at most these shares of the values beyond it, and of all.
    private const double OfDistance = 0.5;
    private const double OfAll = 0.08;

    private const int FewLevels = 30;

    /// <param name="ties">The ties.</param>
    /// <param name="focus">A number of the lowest values, at whose end the runs shrink too.</param>
    public static Urn Of(TiePattern ties, long focus = 0)
    {
        long n = ties.Size;
        List<double> scores = [];
        List<long> counts = [];
        long start = 0;
        for (int level = 0, end; level < ties.Groups; level = end)
        {
            (long from, long to) = start < focus ? (0, focus) : (focus, n);
            double room = Math.Min(OfAll * n, OfDistance * Math.Min(start - from, (to - start) / (1 + OfDistance)));
            (end, long size, double cubes) = Run(ties, level, ties.Groups <= FewLevels ? 0 : (long)room);
            double mean = (2 * start) + size - n;
            double squares = (((double)size * size * size) - cubes) / 3;
            long lower = end == level + 1 ? 0 : Math.Clamp(size / 2, ties[level], size - ties[end - 1]);
            if (lower > 0)
            {
                scores.Add(mean - Math.Sqrt(squares * (size - lower) / lower / size));
                counts.Add(lower);
            }

            scores.Add(mean + (lower > 0 ? Math.Sqrt(squares * lower / (size - lower) / size) : 0));
            counts.Add(size - lower);
            start += size;
        }

        return Urn.Of([.. scores], [.. counts], default);
    }

    // As many ties from one on as fit, and at least that one: the level after them, their total, and the sum of their cubes.
    private static (int End, long Size, double Cubes) Run(TiePattern ties, int level, long room)
    {
        if (!ties.HasTies)
        {
            long count = Math.Max(1, room);
            return (level + (int)count, count, count);
        }

        long size = 0;
        double cubes = 0;
        do
        {
            size += ties[level];
            cubes += (double)ties[level] * ties[level] * ties[level];
            level++;
        }
        while (level < ties.Groups && size + ties[level] <= room);
        return (level, size, cubes);
    }
}
