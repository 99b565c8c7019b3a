namespace RankTests;

/// <summary>Checks that X′Wa = (1 − τ) X′w at every knot of a path, in O(p²) for each knot and each interval.</summary>
/// <remarks>Over a segment X′Wa changes by G times the change in the shift, where G = Σ w x x′ over the rows that are free.</remarks>
internal sealed class PathConstraints(QuantilePath path)
{
    private readonly PathProblem problem = path.Problem;
    private readonly int p = path.Problem.Width;

    // The lower triangle of G, by rows.
    private readonly DoubleDouble[] gram = new DoubleDouble[path.Problem.Width * (path.Problem.Width + 1) / 2];
    private readonly DoubleDouble[] x = new DoubleDouble[path.Problem.Width];

    // X′W(a − 1), which is 0 at τ = 0.
    private readonly DoubleDouble[] sums = new DoubleDouble[path.Problem.Width];

    public static bool AreMet(QuantilePath path, CancellationToken token) => new PathConstraints(path).Sweep(token);

    private bool Sweep(CancellationToken token)
    {
        var starting = new Buckets<BasicInterval>(path.Intervals, path.Segments + 1, interval => interval.From);
        var ending = new Buckets<BasicInterval>(path.Intervals, path.Segments + 1, interval => interval.To);
        for (int k = 0; k < path.Segments; k++)
        {
            token.ThrowIfCancellationRequested();
            foreach (BasicInterval interval in ending[k])
            {
                AddRow(interval, -1);
            }

            foreach (BasicInterval interval in starting[k])
            {
                AddRow(interval, 1);
                for (int j = 0; path.IsLeap(k) && j < p; j++)
                {
                    sums[j] += problem.Entry(interval.Row, j) * (problem.Weights[interval.Row] * (interval.Last - interval.First));
                }
            }

            Advance(path.Shift(k), path.Shift(k + 1));
            if (!MeetsTarget(path.Knots[k + 1]))
            {
                return false;
            }
        }

        return true;
    }

    // A row that leaps does not follow the shift.
    private void AddRow(BasicInterval interval, int sign)
    {
        for (int i = 0, cell = 0; i < p && !path.IsLeap(interval.From); i++)
        {
            x[i] = problem.Entry(interval.Row, i);
            DoubleDouble weighted = x[i] * (sign * problem.Weights[interval.Row]);
            for (int j = 0; j <= i; j++)
            {
                gram[cell++] += weighted * x[j];
            }
        }
    }

    private void Advance(ReadOnlySpan<DoubleDouble> from, ReadOnlySpan<DoubleDouble> to)
    {
        Span<DoubleDouble> change = x;
        for (int i = 0, cell = 0; i < p; i++)
        {
            change[i] = to[i] - from[i];
            DoubleDouble sum = 0;
            for (int j = 0; j < i; j++, cell++)
            {
                sum += gram[cell] * change[j];
                sums[j] += gram[cell] * change[i];
            }

            sums[i] += sum + (gram[cell++] * change[i]);
        }
    }

    // The first column is all ones, and the others have mean 0 and mean square 1.
    private bool MeetsTarget(double tau)
    {
        double total = problem.Model.TotalWeight;
        bool meets = true;
        for (int j = 0; j < p; j++)
        {
            meets &= Math.Abs((sums[j].Value / total) + (j == 0 ? tau : 0)) <= 2e-11;
        }

        return meets;
    }
}
