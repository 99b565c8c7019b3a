namespace RankTests;

/// <summary>Solves the smoothed programme, max Σ w (y a − ½ ε a²) subject to X′Wa = c and 0 ≤ a ≤ 1, by Newton's method.</summary>
/// <remarks>
/// <para>
/// Its scores are a = ½ + (y − x′β)/ε, cut off at 0 and 1: rows within a band of width ε about the plane are free. For a small ε
/// they solve the linear programme, and of all its solutions have the least Σ w a² (Mangasarian and Meyer, 1979).
/// Unlike those of the linear programme they change continuously with the data, and β stays bounded, whatever the rows on the plane.
/// </para>
/// <para>
/// β minimises a Huber loss, which is convex and piecewise quadratic, so Newton's method with an exact line search ends after finitely
/// many steps (Madsen and Nielsen, 1993). Dividing by ε costs nine digits or more, so the arithmetic is in double-double precision.
/// </para>
/// </remarks>
internal sealed class SmoothedFit
{
    /// <summary>A score this near 0 or 1 is on its bound.</summary>
    public const double ScoreTolerance = 1e-12;

    private const double Narrowing = 32;

    private readonly Programme programme;
    private readonly double range;
    private readonly CancellationToken token;
    private readonly PreciseVector y;
    private readonly PreciseVector column;
    private readonly PreciseVector row;
    private readonly PreciseGram gram;
    private readonly bool[] free;
    private readonly double[] positions;
    private readonly double[] weighted;
    private readonly double[] rates;
    private readonly double negligible;

    /// <param name="programme">The rows.</param>
    /// <param name="start">Any plane.</param>
    /// <param name="width">The first ε. The farther the plane is from the solution, the wider it should be.</param>
    /// <param name="range">The greatest |β|/ε. A gross outlier that draws the plane farther out widens the band.</param>
    /// <param name="token">Cancels the work.</param>
    public SmoothedFit(Programme programme, PreciseVector start, double width, double range, CancellationToken token)
    {
        this.programme = programme;
        this.range = range;
        this.token = token;
        Beta = start.Copy();
        Width = width;
        y = PreciseVector.Of(programme.Y);
        column = new(programme.Count);
        row = new(programme.Width);
        gram = new(programme.Width);
        free = new bool[programme.Count];
        positions = new double[programme.Count];
        weighted = new double[programme.Count];
        rates = new double[programme.Count];
        Scores = new double[programme.Count];
        negligible = 1e-14 * Vectors.Sum(programme.Weights);
    }

    public PreciseVector Beta { get; }

    /// <summary>ε.</summary>
    public double Width { get; private set; }

    public double[] Scores { get; }

    /// <summary>After a failure: a direction in which the loss falls without end, if that was the cause.</summary>
    public PreciseVector? Ray { get; private set; }

    /// <summary>Whether the free rows leave the plane a direction to turn in.</summary>
    public bool IsLoose => gram.IsSingular;

    /// <summary>The usual ε: far above the rounding of the responses, and far below any difference between them that matters.</summary>
    public static double Resolution(ResponseScale scale) => Math.Max(1e-9 * scale.Typical, 100 * scale.Tolerance);

    public bool IsFree(int i) => free[i];

    /// <summary>Solves for a right-hand side, and narrows the band to a resolution. Returns false if that fails.</summary>
    public bool Solve(PreciseVector target, double resolution)
    {
        Width = Math.Max(Width, resolution);
        for (int level = 0; level < 500 && Minimise(target); level++)
        {
            double wanted = WidthFor(resolution);
            if (Width <= wanted)
            {
                return true;
            }

            // The free rows stay in the narrower band if the plane moves towards its limit as fast as the band closes.
            PreciseVector step = StepToLimit();
            Width = Math.Max(wanted, Width / Narrowing);
            step.Scale(1 / Width);
            Locate();
            MoveAlong(step, Gradient(target));
        }

        return false;
    }

    /// <summary>The plane that β tends to as ε falls, if the same rows stay free: their least-squares plane.</summary>
    public PreciseVector Limit()
    {
        PreciseVector limit = StepToLimit();
        limit.Add(1, Beta);
        return limit;
    }

    /// <summary>y − Xβ, good until the next call.</summary>
    public PreciseVector Residuals(PreciseVector beta)
    {
        y.CopyTo(column);
        programme.X.AddTimes(-1, beta, column, token);
        return column;
    }

    /// <summary>Moves some responses onto a plane that they miss only by rounding.</summary>
    public void Snap(PreciseVector plane, IEnumerable<int> rows)
    {
        PreciseVector residuals = Residuals(plane);
        foreach (int i in rows)
        {
            y[i] -= residuals[i];
        }
    }

    private bool Minimise(PreciseVector target)
    {
        for (int iteration = 0; iteration < 200 + (30 * programme.Width); iteration++)
        {
            Width = SmallVector.Length(Beta.Rounded()) > 2 * range * Width ? WidthFor(Width) : Width;
            Locate();
            UpdateFreeRows();
            PreciseVector gradient = Gradient(target);
            PreciseVector step = gradient.Copy();
            gram.Solve(step, negligible, token);
            FindRates(step);
            if (gradient.Rounded().Max(Math.Abs) <= 100 * negligible && FastestFreeRate() <= ScoreTolerance)
            {
                return true;
            }

            if (!MoveAtRates(step, gradient))
            {
                Ray = step;
                return false;
            }
        }

        return false;
    }

    // In whole powers of 16, so that the width does not depend on the way to the solution.
    private double WidthFor(double resolution)
    {
        double excess = Math.Log2(SmallVector.Length(Beta.Rounded())) - Math.Log2(range * resolution);
        return excess > 0 ? Math.ScaleB(resolution, 4 * (int)Math.Ceiling(Math.Min(excess, 2000) / 4)) : resolution;
    }

    private void Locate()
    {
        Residuals(Beta).Round(positions);
        double inverse = 1 / Width;
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = double.ClampNative(0.5 + (positions[i] * inverse), -1e200, 1e200);
            Scores[i] = double.ClampNative(positions[i], 0, 1);
        }
    }

    private void UpdateFreeRows()
    {
        for (int i = 0; i < positions.Length; i++)
        {
            if (free[i] != Math.Abs(positions[i] - 0.5) <= 0.5 + ScoreTolerance)
            {
                token.ThrowIfCancellationRequested();
                free[i] = !free[i];
                programme.X.CopyRow(i, row);
                gram.Add(row, free[i] ? programme.Weights[i] : -programme.Weights[i]);
            }
        }

        if (gram.IsWorn)
        {
            gram.Clear();
            Array.Clear(free);
            UpdateFreeRows();
        }
    }

    // X′Wa − c, along which β lowers the loss fastest.
    private PreciseVector Gradient(PreciseVector target)
    {
        Array.Clear(weighted);
        Vectors.AddProducts(programme.Weights, Scores, weighted);
        PreciseVector gradient = programme.X.PreciseTransposeTimes(weighted, token);
        gradient.Add(-1, target);
        return gradient;
    }

    // The residuals of the free rows are ε (a − ½).
    private PreciseVector StepToLimit()
    {
        for (int i = 0; i < weighted.Length; i++)
        {
            weighted[i] = free[i] ? programme.Weights[i] * (positions[i] - 0.5) : 0;
        }

        PreciseVector step = programme.X.PreciseTransposeTimes(weighted, token);
        gram.Solve(step, double.PositiveInfinity, token);
        step.Scale(Width);
        return step;
    }

    private void FindRates(PreciseVector step)
    {
        column.Clear();
        programme.X.AddTimes(1, step, column, token);
        column.Round(rates);
    }

    private double FastestFreeRate()
    {
        double fastest = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            fastest = Math.Max(fastest, free[i] ? Math.Abs(rates[i]) : 0);
        }

        return fastest;
    }

    private void MoveAlong(PreciseVector step, PreciseVector gradient)
    {
        FindRates(step);
        MoveAtRates(step, gradient);
    }

    // Returns false if the loss has no minimum along the step.
    private bool MoveAtRates(PreciseVector step, PreciseVector gradient)
    {
        double t = LineSearch.Step(positions, rates, programme.Weights, gradient.Dot(step).Value, token);
        if (double.IsFinite(t))
        {
            Beta.Add(DoubleDouble.Product(t, Width), step);
        }

        return double.IsFinite(t);
    }
}
