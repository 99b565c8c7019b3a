using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>
/// Portnoy and Koenker's (1997) preprocessing. A fit to a subsample shows which rows lie far from the plane.
/// The interior-point method runs on the others, and again with any far row that turns out to be on the wrong side.
/// </summary>
internal sealed class Preprocessing(Coordinates coordinates, CancellationToken token)
{
    // The band of rows that are kept is so many standard errors of the subsample's fit wide.
    private const double BandWidth = 8;

    // The subsample has at least so many rows for each direction, however few rows a dummy picks out.
    private const double RowsForEachDirection = 20;

    // A residual this small, beside the typical one, may be 0 for all that the interior-point method can tell.
    private const double Undecided = 1e-5;

    private const double RoughGap = 1e-8;
    private const double FineGap = 1e-13;

    private readonly Programme whole = coordinates.Programme;
    private double[]? leverages;

    private double[] Leverages => leverages ??= coordinates.Leverages(token);

    /// <summary>
    /// Solves for a τ whose right-hand side is given, from a plane that may be far off or from a guess if that is nearer.
    /// </summary>
    public (WorkingSet Rows, InteriorFit Fit) FromAfar(
        double tau,
        PreciseVector target,
        double[] start,
        Func<(double[] Plane, double Variance)?>? guess = null)
    {
        // The band's share of the rows falls as the root of the subsample's size. This size makes the two fits cost alike.
        double spread = BandWidth * whole.Count * Math.Sqrt(tau * (1 - tau) * whole.Width);
        double size = Math.Max(Math.Pow(spread, 2.0 / 3), RowsForEachDirection / 4 * whole.Width / Math.Min(tau, 1 - tau));
        if (whole.Count > 4 * RowsForEachDirection * whole.Width
            && guess?.Invoke() is (double[] near, double variance)
            && BandWidth * Math.Sqrt(variance * whole.Count * whole.Width) is double band
            && band < 1.5 * spread / Math.Sqrt(size))
        {
            return FromNear(target, near, band);
        }

        if (3 * size > whole.Count)
        {
            return OnAllRows(target, start);
        }

        Programme sample = Subsample(size);
        double[] sampleTarget = target.Rounded();
        SmallVector.Add(sampleTarget, 1 - tau, sample.X.TransposeTimes(sample.Weights, token));
        SmallVector.Add(sampleTarget, tau - 1, coordinates.Totals(token).Rounded());
        return FromNear(target, InteriorPoint.Solve(sample, sampleTarget, start, RoughGap, token).Beta, spread / Math.Sqrt(size));
    }

    /// <summary>Solves from a plane that has no more than about so many rows between it and the solution.</summary>
    public (WorkingSet Rows, InteriorFit Fit) FromNear(PreciseVector target, double[] start, double band)
    {
        for (band += RowsForEachDirection * whole.Width; 2 * band < whole.Count; band *= 3)
        {
            RowState[] states = Sides(start, band);
            for (int round = 0; round < 3; round++)
            {
                var rows = new WorkingSet(whole, states, token);
                InteriorFit fit = InteriorPoint.Solve(rows.Programme, rows.Remainder(target).Rounded(), start, FineGap, token);
                int wrong = fit.Converged ? FreeWrongRows(states, fit.Beta) : int.MaxValue;
                if (wrong == 0)
                {
                    return (rows, fit);
                }

                if (wrong > band)
                {
                    break;
                }
            }
        }

        return OnAllRows(target, start);
    }

    /// <summary>About so many rows that are nearest to a plane.</summary>
    public WorkingSet RowsNear(double[] plane, double band)
    {
        band += RowsForEachDirection * whole.Width;
        return 2 * band < whole.Count ? new(whole, Sides(plane, band), token) : new(whole);
    }

    private (WorkingSet Rows, InteriorFit Fit) OnAllRows(PreciseVector target, double[] start) =>
        (new(whole), InteriorPoint.Solve(whole, target.Rounded(), start, FineGap, token));

    // A systematic sample, each row weighted by the inverse of its chance. The rows are sorted by y, so it is stratified too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Programme Subsample(double size)
    {
        double share = size / Vectors.Sum(whole.Weights);
        double[] leverage = Leverages;
        List<int> rows = [];
        List<double> weights = [];
        double due = 0.5;
        for (int row = 0; row < leverage.Length; row++)
        {
            double weight = whole.Weights[row];
            double chance = double.MinNative(1, weight * double.MaxNative(share, RowsForEachDirection * leverage[row]));
            due += chance;
            if (due >= 1)
            {
                due--;
                rows.Add(row);
                weights.Add(weight / chance);
            }
        }

        return whole.Select([.. rows], token) with { Weights = [.. weights] };
    }

    // Frees the rows on the plane, and so many more that are nearest to it in standard errors of their fitted values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowState[] Sides(double[] beta, double band)
    {
        const int Sampled = 2048;
        using var scratch = new Scratch<double>(whole.Count);
        Span<double> residuals = scratch.Span;
        whole.Residuals(beta, residuals, token);
        double[] leverage = Leverages;
        double undecided = Undecided * whole.Scale.Typical;
        double[] distances = [.. Indexing.Spaced(residuals, Sampled)
            .Zip(Indexing.Spaced(leverage, Sampled), (r, h) => Math.Abs(r) <= undecided ? double.MaxValue : Math.Abs(r) / Math.Sqrt(h))];
        double farthest = Selection.Quantile(distances, band / whole.Count);
        var states = new RowState[whole.Count];
        for (int row = 0; row < states.Length; row++)
        {
            double reach = double.MaxNative(farthest * Math.Sqrt(leverage[row]), undecided);
            states[row] = (RowState)((residuals[row] > reach ? 1 : 0) - (residuals[row] < -reach ? 1 : 0));
        }

        return states;
    }

    // Frees the rows that are not clearly on their side of a plane, and counts them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FreeWrongRows(RowState[] states, double[] beta)
    {
        using var scratch = new Scratch<double>(whole.Count);
        Span<double> residuals = scratch.Span;
        whole.Residuals(beta, residuals, token);
        double margin = Undecided / 10 * whole.Scale.Typical;
        int wrong = 0;
        for (int row = 0; row < states.Length; row++)
        {
            if ((int)states[row] * residuals[row] <= margin && states[row] != RowState.Free)
            {
                states[row] = RowState.Free;
                wrong++;
            }
        }

        return wrong;
    }
}
