namespace RankTests;

/// <summary>Checks a whole path: every row at every knot, in close to linear time. It uses nothing of the walks.</summary>
/// <remarks>
/// The scores are linear between knots and the plane is constant, so what holds at the knots holds for every τ. If the scores lie in
/// [0, 1] and meet the constraints, the duality gap is 0 when each row with a score above 0 is on or above the plane,
/// and each with a score below 1 is on or below it. Every comparison is written so that a NaN fails it.
/// </remarks>
internal sealed class PathCertificate
{
    // The most τ that may be crossed in leaps. Their ends are feasible, so the gap within them is of that order.
    private const double MostLeapt = 1e-6;

    // A longer interval is checked through the tree of shifts.
    private const int ShortInterval = 24;

    private readonly QuantilePath path;
    private readonly PathProblem problem;
    private readonly CancellationToken token;
    private readonly List<int> suspects = [];
    private readonly BallTree planes;
    private BallTree? shifts;

    private PathCertificate(QuantilePath path, CancellationToken token)
    {
        this.path = path;
        this.token = token;
        problem = path.Problem;
        planes = new(path.Segments, problem.Width, PlaneBall, token);
    }

    public static bool Proves(QuantilePath path, CancellationToken token)
    {
        if (!CoversEveryTau(path) || !PathConstraints.AreMet(path, token))
        {
            return false;
        }

        var certificate = new PathCertificate(path, token);
        return Enumerable.Range(0, path.Problem.Count).All(certificate.ProvesRow) && certificate.ProvesMedianInModel();
    }

    private static bool CoversEveryTau(QuantilePath path)
    {
        ReadOnlySpan<double> knots = path.Knots;
        double leapt = 0;
        bool ascending = true;
        for (int k = 0; k < path.Segments; k++)
        {
            ascending &= knots[k + 1] >= knots[k];
            leapt += path.IsLeap(k) ? knots[k + 1] - knots[k] : 0;
        }

        return ascending && knots[0] == 0 && knots[^1] == 1 && leapt <= MostLeapt;
    }

    // A score moves faster than τ by the total weight over its row's, and so does its error.
    private double ScoreTolerance(int row) =>
        1e-9 + Math.Min(2e-11 * Math.Max(problem.Model.Rows, problem.Model.TotalWeight / problem.Weights[row]), 0.1);

    // The score starts at 1, never jumps, and ends at 0.
    private bool ProvesRow(int row)
    {
        token.ThrowIfCancellationRequested();
        double scoreTolerance = ScoreTolerance(row);
        double score = 1;
        int knot = 0;
        foreach (BasicInterval interval in path.IntervalsOf(row))
        {
            bool follows = interval.From >= knot && interval.To > interval.From && Math.Abs(interval.First - score) <= scoreTolerance;
            if (!follows
                || !FitsPlanes(row, knot, interval.From, score)
                || !FitsPlanes(row, interval.From, interval.To, 0.5)
                || !StaysInBounds(interval))
            {
                return false;
            }

            score = interval.Last;
            knot = interval.To;
        }

        return score <= scoreTolerance && FitsPlanes(row, knot, path.Segments, score);
    }

    // Whether a row is where a score says that it is, for the planes of some segments.
    private bool FitsPlanes(int row, int from, int to, double score)
    {
        double scoreTolerance = ScoreTolerance(row);
        double low = score < 1 - scoreTolerance ? problem.Y[row] : double.NegativeInfinity;
        double high = score > scoreTolerance ? problem.Y[row] : double.PositiveInfinity;
        suspects.Clear();
        planes.FindOutside(problem.Row(row), problem.Norms[row], from, to, low, high, suspects);
        return suspects.Count == 0;
    }

    private bool StaysInBounds(BasicInterval interval)
    {
        if (interval.First is not (>= 0 and <= 1) || interval.Last is not (>= 0 and <= 1))
        {
            return false;
        }

        if (path.IsLeap(interval.From))
        {
            return interval.To == interval.From + 1;
        }

        double scoreTolerance = ScoreTolerance(interval.Row);
        DoubleDouble origin = Reach(interval.Row, interval.From) - interval.First;
        suspects.Clear();
        if (interval.To - interval.From <= ShortInterval)
        {
            for (int knot = interval.From + 1; knot < interval.To; knot++)
            {
                suspects.Add(knot);
            }
        }
        else
        {
            shifts ??= new(path.Segments + 1, problem.Width, ShiftBall, token);
            double low = origin.Value - scoreTolerance;
            double high = origin.Value + 1 + scoreTolerance;
            shifts.FindOutside(problem.Row(interval.Row), problem.Norms[interval.Row], interval.From + 1, interval.To, low, high, suspects);
        }

        foreach (int knot in suspects)
        {
            if (!(Math.Abs((Reach(interval.Row, knot) - origin).Value - 0.5) <= 0.5 + scoreTolerance))
            {
                return false;
            }
        }

        return Math.Abs((Reach(interval.Row, interval.To) - origin).Value - interval.Last) <= scoreTolerance;
    }

    // x′ times the shift at a knot.
    private DoubleDouble Reach(int row, int knot)
    {
        ReadOnlySpan<DoubleDouble> shift = path.Shift(knot);
        DoubleDouble sum = 0;
        for (int k = 0; k < shift.Length; k++)
        {
            sum += problem.Entry(row, k) * shift[k];
        }

        return sum;
    }

    // All the above is in orthonormal columns. One τ in the model's own shows that those stand for them.
    private bool ProvesMedianInModel()
    {
        int segment = Math.Max(path.Knots.IndexOf(0.5), 0);
        while (segment + 1 < path.Segments && (path.IsLeap(segment) || path.Knots[segment + 1] - path.Knots[segment] < 1e-9))
        {
            segment++;
        }

        double tau = (path.Knots[segment] + path.Knots[segment + 1]) / 2;
        double[] scores = problem.Source.Expand<double>([.. Enumerable.Range(0, problem.Count).Select(row => path.Score(row, tau))]);
        double[] plane = problem.PlaneOf(path.Plane(segment)).Rescaled;
        double slack = (Allowance(segment) * problem.Norms.Max()) + (1e-12 * problem.Width * SmallVector.Size(path.Plane(segment)));
        return Certificate.ProvesOptimal(problem.Model, Constraints.At(tau, problem.Model), plane, scores, slack, token);
    }

    // How far a row of length 1 may be on the wrong side of a plane.
    private double Allowance(int segment)
    {
        double size = SmallVector.Size(path.Plane(segment));
        double band = path.Resolution > 0 ? Math.Max(path.Resolution, 3e-11 * size) : 0;
        return (4 * problem.Scale.ToleranceAt(size)) + (1.5 * band);
    }

    private double PlaneBall(int segment, double[] centre)
    {
        path.Plane(segment).CopyTo(centre);
        return path.IsLeap(segment) ? -double.MaxValue : -Allowance(segment);
    }

    // The radius covers what doubles lose of the shift.
    private double ShiftBall(int knot, double[] centre)
    {
        ReadOnlySpan<DoubleDouble> shift = path.Shift(knot);
        for (int k = 0; k < centre.Length; k++)
        {
            centre[k] = shift[k].Value;
        }

        return 1e-15 * SmallVector.Size(centre);
    }
}
