using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>Mehrotra's predictor-corrector method, the Frisch-Newton method of Portnoy and Koenker (1997).</summary>
/// <remarks>
/// The residual is split as y − x′β = u − v with u, v ≥ 0. The optimum has (1 − a) u = 0 and a v = 0, and the method keeps both products
/// near a μ that it drives to 0. It works in plain doubles, and what it finds is only a start for <see cref="SmoothedFit"/>.
/// </remarks>
internal sealed class InteriorPoint : IDisposable
{
    private const int MostIterations = 80;
    private const double ShareOfWayToBound = 0.9995;

    // Farther residuals are cut to this, to keep their squares in range. That changes nothing unless the plane reaches them.
    private const double Farthest = 1e12;

    private readonly Programme programme;
    private readonly double[] target;
    private readonly double[] beta;
    private readonly Cholesky normal;
    private readonly CancellationToken token;
    private readonly Scratch<Vector256<double>> memory;
    private readonly int blocks;
    private readonly double totalWeight;

    private InteriorPoint(Programme programme, double[] target, double[] start, CancellationToken token)
    {
        this.programme = programme;
        this.target = target;
        this.token = token;
        beta = [.. start];
        normal = new(programme.Width);
        blocks = (programme.Count + Vector256<double>.Count - 1) / Vector256<double>.Count;
        memory = new(checked(Enum.GetValues<Part>().Length * blocks));
        memory.Span.Clear();
        programme.Weights.CopyTo(Cells(Part.Weight));
        totalWeight = Vectors.Sum(programme.Weights);
    }

    // What is kept for each row: w, a, s = 1 − a, u, v, the steps in a, u and v, the row's weight d in the normal equations, and room.
    private enum Part
    {
        Weight,
        A,
        S,
        U,
        V,
        StepA,
        StepU,
        StepV,
        D,
        Work,
    }

    private Span<Vector256<double>> this[Part part] => memory.Span.Slice((int)part * blocks, blocks);

    /// <summary>Solves until μ, in units of the typical response, is below a gap.</summary>
    public static InteriorFit Solve(Programme programme, double[] target, double[] start, double gap, CancellationToken token)
    {
        using var method = new InteriorPoint(programme, target, start, token);
        return method.Run(gap);
    }

    public void Dispose() => memory.Dispose();

    private Span<double> Cells(Part part) => MemoryMarshal.Cast<Vector256<double>, double>(this[part]);

    private InteriorFit Run(double gap)
    {
        double mu = StartOnCentralPath();
        double infeasibility = 1;
        for (int iteration = 0; iteration < MostIterations && mu > 1e-4 * gap && (mu > gap || infeasibility > gap); iteration++)
        {
            FormNormalEquations();

            // The predictor aims at μ = 0. How near it gets says what to aim at, and its steps give the second-order terms.
            Direction(0);
            (double primal, double dual) = LongestSteps();
            double shrinkage = MeanProduct(primal, dual) / mu;
            double[] step = Direction(mu * shrinkage * shrinkage * shrinkage);
            if (infeasibility > gap && FallsWithoutEnd(step))
            {
                return new(beta, 0, Converged: false, Ray: step);
            }

            (primal, dual) = LongestSteps();
            double next = MeanProduct(primal, dual);
            if (!double.IsFinite(next + SmallVector.Size(step)))
            {
                break;
            }

            Move(step, primal, dual);
            mu = next;
            infeasibility *= 1 - primal;
        }

        return new(beta, Band(), Converged: mu < 1e-5 && infeasibility < 1e-5, Ray: null);
    }

    // Every product starts at μ exactly, so an outlier is no nearer its bound than suits it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StartOnCentralPath()
    {
        Span<double> residuals = Cells(Part.Work)[..programme.Count];
        programme.Residuals(beta, residuals, token);
        double share = target[programme.X.Intercept] / totalWeight;
        double[] sizes = [.. Indexing.Spaced(residuals, 255).Select(r => Math.Abs(r) / programme.Scale.Typical).Where(r => r > 1e-6), 1];
        double mu = Math.Min(Selection.UpperMedian(sizes), Farthest) * Math.Max(Math.Min(share, 1 - share), 1e-4);

        Span<Vector256<double>> r = this[Part.Work], a = this[Part.A], s = this[Part.S], u = this[Part.U], v = this[Part.V];
        var mus = Vector256.Create(mu);
        for (int b = 0; b < r.Length; b++)
        {
            Vector256<double> size = Vector256.Min(Vector256.Abs(r[b]) / programme.Scale.Typical, Vector256.Create(Farthest));
            Vector256<double> smaller = 2 * mus / ((2 * mus) + size + Vector256.Sqrt((size * size) + (4 * mus * mus)));
            Vector256<double> above = Vector256.GreaterThan(r[b], Vector256<double>.Zero);
            a[b] = Vector256.ConditionalSelect(above, Vector256<double>.One - smaller, smaller);
            s[b] = Vector256.ConditionalSelect(above, smaller, Vector256<double>.One - smaller);
            u[b] = mus / s[b];
            v[b] = mus / a[b];
        }

        return mu;
    }

    // X′WDX, with d = 1 / (u/s + v/a).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FormNormalEquations()
    {
        Span<Vector256<double>> a = this[Part.A], s = this[Part.S], u = this[Part.U], v = this[Part.V];
        Span<Vector256<double>> w = this[Part.Weight], d = this[Part.D], work = this[Part.Work];
        for (int b = 0; b < d.Length; b++)
        {
            d[b] = a[b] * s[b] / ((u[b] * a[b]) + (v[b] * s[b]));
            work[b] = w[b] * d[b];
        }

        programme.X.Gram(Cells(Part.Work), normal.Matrix, token);
        normal.Factorise(token);
        this[Part.StepA].Clear();
    }

    // Newton's step towards products of μ, with the second-order terms of the step that is in place. Returns Δβ, and leaves XΔβ in Work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Direction(double mu)
    {
        Span<Vector256<double>> a = this[Part.A], s = this[Part.S], u = this[Part.U], v = this[Part.V];
        Span<Vector256<double>> da = this[Part.StepA], du = this[Part.StepU], dv = this[Part.StepV];
        Span<Vector256<double>> w = this[Part.Weight], d = this[Part.D], work = this[Part.Work];
        var mus = Vector256.Create(mu);

        // First the steps that β would leave if it stood still, but for the parts of Δu and Δv that follow Δa.
        for (int b = 0; b < d.Length; b++)
        {
            du[b] = ((mus + (da[b] * du[b])) / s[b]) - u[b];
            dv[b] = ((mus - (da[b] * dv[b])) / a[b]) - v[b];
            da[b] = d[b] * (dv[b] - du[b]);
            work[b] = w[b] * (a[b] + da[b]);
        }

        double[] step = programme.X.TransposeTimes(Cells(Part.Work), token);
        SmallVector.Add(step, -1, target);
        normal.Solve(step);
        work.Clear();
        programme.X.AddTimes(1, step, Cells(Part.Work), token);
        for (int b = 0; b < d.Length; b++)
        {
            da[b] -= d[b] * work[b];
            du[b] += u[b] * da[b] / s[b];
            dv[b] -= v[b] * da[b] / a[b];
        }

        return step;
    }

    // The shares of the steps in a and in (β, u, v) that stay inside the bounds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Primal, double Dual) LongestSteps()
    {
        Span<Vector256<double>> a = this[Part.A], s = this[Part.S], u = this[Part.U], v = this[Part.V];
        Span<Vector256<double>> da = this[Part.StepA], du = this[Part.StepU], dv = this[Part.StepV];
        var primal = Vector256.Create(ShareOfWayToBound);
        Vector256<double> dual = primal;
        for (int b = 0; b < a.Length; b++)
        {
            Vector256<double> room = Vector256.ConditionalSelect(Vector256.GreaterThan(da[b], Vector256<double>.Zero), s[b], a[b]);
            primal = Vector256.MaxNative(primal, Vector256.Abs(da[b]) / room);
            dual = Vector256.MaxNative(dual, -Vector256.MinNative(du[b] / u[b], dv[b] / v[b]));
        }

        return (ShareOfWayToBound / Vectors.Largest(primal), ShareOfWayToBound / Vectors.Largest(dual));
    }

    // μ after such steps.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanProduct(double primal, double dual)
    {
        Span<Vector256<double>> a = this[Part.A], s = this[Part.S], u = this[Part.U], v = this[Part.V];
        Span<Vector256<double>> da = this[Part.StepA], du = this[Part.StepU], dv = this[Part.StepV], w = this[Part.Weight];
        Vector256<double> sum = Vector256<double>.Zero;
        for (int b = 0; b < a.Length; b++)
        {
            Vector256<double> upper = (s[b] - (primal * da[b])) * (u[b] + (dual * du[b]));
            Vector256<double> lower = (a[b] + (primal * da[b])) * (v[b] + (dual * dv[b]));
            sum += w[b] * (upper + lower);
        }

        return Vector256.Sum(sum) / (2 * totalWeight);
    }

    // Whether Σ w (y − x′β)₊ + c′β still falls far along a step, which shows that no scores meet the constraints.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FallsWithoutEnd(double[] step)
    {
        Span<Vector256<double>> w = this[Part.Weight], rise = this[Part.Work];
        Vector256<double> sum = Vector256<double>.Zero;
        for (int b = 0; b < w.Length; b++)
        {
            sum -= w[b] * Vector256.MinNative(rise[b], Vector256<double>.Zero);
        }

        return Vector256.Sum(sum) + SmallVector.Dot(target, step) < -1e-12 * totalWeight * SmallVector.Size(step);
    }

    private void Move(double[] step, double primal, double dual)
    {
        SmallVector.Add(beta, dual * programme.Scale.Typical, step);
        Vectors.AddScaled(Cells(Part.StepA), primal, Cells(Part.A));
        Vectors.AddScaled(Cells(Part.StepA), -primal, Cells(Part.S));
        Vectors.AddScaled(Cells(Part.StepU), dual, Cells(Part.U));
        Vectors.AddScaled(Cells(Part.StepV), dual, Cells(Part.V));
    }

    // A width that takes in every row whose residual is nearer 0 than its score is to a bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Band()
    {
        Span<Vector256<double>> a = this[Part.A], s = this[Part.S], u = this[Part.U], v = this[Part.V];
        Vector256<double> widest = Vector256<double>.Zero;
        for (int b = 0; b < a.Length; b++)
        {
            Vector256<double> residual = Vector256.Abs(u[b] - v[b]);
            widest = Vector256.MaxNative(widest, Vector256.ConditionalSelect(Vector256.LessThan(residual, a[b] * s[b]), residual, widest));
        }

        return 4 * Vectors.Largest(widest) * programme.Scale.Typical;
    }
}
