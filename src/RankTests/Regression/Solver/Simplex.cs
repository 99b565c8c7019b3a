using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The simplex method with Barrodale and Roberts's long steps, for programmes that differ little from one it has solved.</summary>
/// <remarks>
/// The plane passes through p basic rows, whose scores the constraints fix. While one of those is outside [0, 1], the plane turns away
/// from that row until the loss stops falling, and the row that it meets there becomes basic. The responses are shaken by a hair, so that
/// no ties stall it. The plane is then found from the true ones, and is for the certificate to judge.
/// </remarks>
internal sealed class Simplex
{
    private const double Shake = 1e-9;

    private readonly Programme programme;
    private readonly CancellationToken token;
    private readonly double[][] gram;
    private readonly double totalWeight;

    // −1 while a direction is still an axis, and has met no row.
    private readonly int[] basis;

    // Each lifts the plane by 1 at its own basic row, and by 0 at the others. Its length is the sum of squares of all the lifts.
    private readonly double[][] directions;
    private readonly double[] lengths;

    // Those of the basic rows are 0 here. The sum is Σ w x over the rows above the plane.
    private readonly double[] residuals;
    private readonly RowState[] states;
    private readonly double[] sumAbove;

    /// <summary>Starts from any plane.</summary>
    public Simplex(Programme programme, double[] start, CancellationToken token)
    {
        this.programme = programme;
        this.token = token;
        int p = programme.Width;
        var triangle = new double[p * p];
        programme.X.Gram(programme.Weights, triangle, token);
        gram = Square(p, (i, j) => triangle[(Math.Min(i, j) * p) + Math.Max(i, j)]);
        totalWeight = Vectors.Sum(programme.Weights);
        basis = [.. Enumerable.Repeat(-1, p)];
        directions = Square(p, (i, j) => i == j ? 1 : 0);
        lengths = [.. gram.Select((row, k) => row[k])];
        residuals = new double[programme.Count];
        programme.Residuals(start, residuals, token);
        for (int row = 0; row < residuals.Length; row++)
        {
            residuals[row] += Shake * programme.Scale.Typical * (Indexing.Jitter(row) - 0.5);
        }

        states = Array.ConvertAll(residuals, residual => residual > 0 ? RowState.One : RowState.Zero);
        sumAbove = programme.X.TransposeTimes(WeightsAbove(), token);
    }

    private Simplex(Simplex other)
    {
        programme = other.programme;
        token = other.token;
        gram = other.gram;
        totalWeight = other.totalWeight;
        basis = [.. other.basis];
        directions = Array.ConvertAll(other.directions, direction => direction.ToArray());
        lengths = [.. other.lengths];
        residuals = [.. other.residuals];
        states = [.. other.states];
        sumAbove = [.. other.sumAbove];
    }

    /// <summary>After a failure: a direction in which the loss falls without end, if that was the cause.</summary>
    public double[]? Ray { get; private set; }

    private double Negligible => 1e-13 * totalWeight;

    public Simplex Copy() => new(this);

    /// <summary>Pivots to the solution for a right-hand side. Returns false if there is none, or it takes too long.</summary>
    public bool Solve(double[] target)
    {
        var rates = new double[programme.Count];
        var nearest = new PriorityQueue<int, double>();
        double moved = double.PositiveInfinity;
        for (int pivots = 0; pivots < 100 + (30 * programme.Width); pivots++)
        {
            (int k, int way, double slope) = Steepest(target);
            if (k < 0)
            {
                return true;
            }

            Array.Clear(rates);
            programme.X.AddTimes(way, directions[k], rates, token);
            double typicalRate = Math.Sqrt(Math.Abs(lengths[k]) / totalWeight);
            if (Cross(rates, 1e-9 * typicalRate, slope, 4 * moved / typicalRate, nearest) is not (int entering, double step))
            {
                Ray = Array.ConvertAll(directions[k], entry => way * entry);
                return false;
            }

            moved = Math.Max(step * typicalRate, double.IsFinite(moved) ? moved / 2 : 0);
            Vectors.AddScaled(rates, -step, residuals);
            Exchange(k, entering, way > 0 ? RowState.Zero : RowState.One);
        }

        return false;
    }

    /// <summary>The plane through the basic rows and the scores of all, refined to double-double precision.</summary>
    public (PreciseVector Plane, double[] Scores) Solution(PreciseVector target)
    {
        Programme basic = programme.Select(basis, token);
        PreciseVector wanted = target.Copy();
        wanted.Add(-1, programme.X.PreciseTransposeTimes(WeightsAbove(), token));
        var plane = new PreciseVector(programme.Width);
        var masses = new double[programme.Width];
        for (int round = 0; round < 3; round++)
        {
            var misses = PreciseVector.Of(basic.Y);
            basic.X.AddTimes(-1, plane, misses, token);
            PreciseVector shortfall = wanted.Copy();
            shortfall.Add(-1, basic.X.PreciseTransposeTimes(masses, token));
            double[] rounded = shortfall.Rounded();
            for (int k = 0; k < masses.Length; k++)
            {
                plane.Add(misses[k], directions[k]);
                masses[k] += Vectors.Dot(directions[k], rounded);
            }
        }

        double[] scores = Array.ConvertAll(states, state => state == RowState.One ? 1.0 : 0);
        foreach ((int k, int row) in basis.Index())
        {
            scores[row] = Math.Clamp(masses[k] / programme.Weights[row], 0, 1);
        }

        return (plane, scores);
    }

    private static double[][] Square(int size, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => entry(i, j)).ToArray())];

    private double[] WeightsAbove() => [.. states.Zip(programme.Weights, (state, weight) => state == RowState.One ? weight : 0)];

    // The direction along which the loss falls fastest for its length, the way to go along it, and that slope. Axes go first.
    private (int Direction, int Way, double Slope) Steepest(double[] target)
    {
        double[] wanted = [.. target];
        Vectors.AddScaled(sumAbove, -1, wanted);
        bool hasAxes = basis.Contains(-1);
        (int Direction, int Way, double Slope) best = (-1, 0, 0);
        double steepest = -1;
        for (int k = 0; k < basis.Length; k++)
        {
            // The basic row's weight times its score.
            double mass = Vectors.Dot(directions[k], wanted);
            double weight = basis[k] < 0 ? 0 : programme.Weights[basis[k]];
            double slope = Math.Min(mass, weight - mass);
            double steepness = slope * slope / Math.Abs(lengths[k]);
            if ((hasAxes ? basis[k] < 0 : slope < -Negligible) && steepness > steepest)
            {
                best = (k, mass < 0 ? 1 : -1, slope);
                steepest = steepness;
            }
        }

        return best;
    }

    // Passes rows until the loss stops falling. Returns the row at which it does, and the step to it.
    // Only the rows within a likely step are put in order, unless those are not enough.
    private (int Row, double Step)? Cross(double[] rates, double parallel, double slope, double likely, PriorityQueue<int, double> nearest)
    {
        foreach (double reach in (ReadOnlySpan<double>)[likely, 16 * likely, double.PositiveInfinity])
        {
            FindCrossings(rates, parallel, reach, nearest);
            while (nearest.TryDequeue(out int row, out double at))
            {
                slope += programme.Weights[row] * Math.Abs(rates[row]);
                if (slope >= -Negligible)
                {
                    return (row, at);
                }

                SetState(row, states[row] == RowState.One ? RowState.Zero : RowState.One);
            }
        }

        return null;
    }

    // The rows that the plane moves towards and reaches within a step, by when it does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCrossings(double[] rates, double parallel, double reach, PriorityQueue<int, double> nearest)
    {
        nearest.Clear();
        for (int row = 0; row < rates.Length; row++)
        {
            if (Math.Abs(residuals[row]) <= reach * Math.Abs(rates[row]) && (int)states[row] * rates[row] > parallel)
            {
                nearest.Enqueue(row, residuals[row] / rates[row]);
            }
        }
    }

    private void Exchange(int k, int entering, RowState left)
    {
        if (basis[k] >= 0)
        {
            SetState(basis[k], left);
        }

        SetState(entering, RowState.Free);
        residuals[entering] = 0;
        basis[k] = entering;

        var x = new double[programme.Width];
        programme.X.AddRow(entering, 1, x);
        double pivot = Vectors.Dot(x, directions[k]);
        double[] own = directions[k] = Array.ConvertAll(directions[k], entry => entry / pivot);
        double[] image = Array.ConvertAll(gram, row => Vectors.Dot(row, own));
        lengths[k] = Vectors.Dot(own, image);
        for (int j = 0; j < directions.Length; j++)
        {
            double lift = j == k ? 0 : Vectors.Dot(x, directions[j]);
            if (lift != 0)
            {
                lengths[j] += lift * ((lift * lengths[k]) - (2 * Vectors.Dot(directions[j], image)));
                Vectors.AddScaled(own, -lift, directions[j]);
            }
        }
    }

    private void SetState(int row, RowState state)
    {
        int change = (state == RowState.One ? 1 : 0) - (states[row] == RowState.One ? 1 : 0);
        programme.X.AddRow(row, change * programme.Weights[row], sumAbove);
        states[row] = state;
    }
}
