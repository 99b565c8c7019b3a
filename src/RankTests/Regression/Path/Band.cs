using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The state of a smoothed walk: the plane, the band of width ε about it, and the rows inside.</summary>
/// <remarks>
/// A row's position is ½ + (y − x′β)/ε, and its score is that cut off at 0 and 1. Each position is moved by a jitter far below any
/// tolerance but far above the rounding, so that no two rows reach a wall at once and the walk cannot cycle.
/// </remarks>
internal sealed class Band
{
    private const double Jitter = 1e-14;

    private readonly PathProblem problem;
    private readonly CancellationToken token;
    private readonly RowState[] states;
    private readonly PreciseGram gram;
    private readonly PreciseVector x;
    private readonly DoubleDouble inverseWidth;

    // Σ w x (a − ½) over the free rows.
    private readonly PreciseVector moments;

    // How many free rows have each response.
    private readonly Dictionary<double, int> responses = [];

    public Band(PathProblem problem, PreciseVector beta, double width, CancellationToken token)
    {
        this.problem = problem;
        this.token = token;
        Beta = beta.Copy();
        Width = width;
        inverseWidth = ((DoubleDouble)width).Reciprocal();
        states = new RowState[problem.Count];
        gram = new(problem.Width);
        x = new(problem.Width);
        moments = new(problem.Width);
        for (int row = 0; row < problem.Count; row++)
        {
            token.ThrowIfCancellationRequested();
            DoubleDouble position = Position(row);
            states[row] = position.Value < 0 ? RowState.Zero : (position - 1).Value <= 0 ? RowState.Free : RowState.One;
            if (states[row] == RowState.Free)
            {
                Count(row, position, 1);
            }
        }
    }

    public PreciseVector Beta { get; }

    /// <summary>ε.</summary>
    public double Width { get; }

    /// <summary>The number of observations in the band.</summary>
    public double FreeCount { get; private set; }

    public bool HasEqualResponses => responses.Count < FreeCount;

    public RowState this[int row] => states[row];

    public double Score(int row) => states[row] switch
    {
        RowState.Free => Math.Clamp(Position(row).Value, 0, 1),
        RowState.One => 1,
        _ => 0,
    };

    /// <summary>Finds the v for which positions that fall at the rates x′v lower X′Wa at a given rate.</summary>
    public void Direction(PreciseVector fall, PreciseVector v)
    {
        if (gram.IsWorn)
        {
            gram.Clear();
            foreach (int row in Enumerable.Range(0, problem.Count).Where(row => states[row] == RowState.Free))
            {
                gram.Add(Load(row), problem.Weights[row]);
            }
        }

        fall.CopyTo(v);
        gram.Solve(v, 0, token);
    }

    /// <summary>The wall, 0 or 1, that a row meets next along v, and the step to it. Null if it meets none.</summary>
    public (int Wall, DoubleDouble Step)? NextWall(int row, PreciseVector v)
    {
        DoubleDouble rate = Load(row).Dot(v);
        if (rate.Value == 0 || (int)states[row] * rate.Value < 0)
        {
            return null;
        }

        int wall = states[row] == RowState.One || (states[row] == RowState.Free && rate.Value < 0) ? 1 : 0;
        DoubleDouble step = (LoadedPosition(row) - wall) * rate.Reciprocal();
        return double.IsFinite(step.Value) ? (wall, step.Value > 0 ? step : 0) : null;
    }

    /// <summary>Takes a step along the v that was found for a rate of fall.</summary>
    public void Move(DoubleDouble step, PreciseVector v, PreciseVector fall)
    {
        Beta.Add(step * Width, v);
        moments.Add(-step, fall);
    }

    /// <summary>Lets a row that is at a wall into the band, or out of it.</summary>
    public void Cross(int row, int wall)
    {
        bool enters = states[row] != RowState.Free;
        states[row] = enters ? RowState.Free : wall == 1 ? RowState.One : RowState.Zero;
        Load(row);
        Count(row, wall, enters ? 1 : -1);
    }

    /// <summary>The least-squares plane of the free rows, which β would tend to if the band closed on them.</summary>
    public double[] Limit()
    {
        PreciseVector limit = moments.Copy();
        gram.Solve(limit, double.PositiveInfinity, token);
        limit.Scale(Width);
        limit.Add(1, Beta);
        return limit.Rounded();
    }

    private static double JitterOf(int row) => Jitter * (Indexing.Jitter(row) - 0.5);

    private PreciseVector Load(int row)
    {
        for (int k = 0; k < x.Length; k++)
        {
            x[k] = problem.Entry(row, k);
        }

        return x;
    }

    private DoubleDouble Position(int row)
    {
        Load(row);
        return LoadedPosition(row);
    }

    private DoubleDouble LoadedPosition(int row)
    {
        // An outlier's position could overflow, and only its sign matters.
        DoubleDouble residual = problem.Y[row] - x.Dot(Beta);
        return Math.Abs(residual.Value) > 1e200 * Width
            ? Math.CopySign(1e200, residual.Value)
            : (residual * inverseWidth) + 0.5 + JitterOf(row);
    }

    // Adds the loaded row to the sums over the free rows, or takes it away.
    private void Count(int row, DoubleDouble position, int sign)
    {
        double weight = sign * problem.Weights[row];
        gram.Add(x, weight);
        moments.Add((position - 0.5 - JitterOf(row)) * weight, x);
        FreeCount += sign * problem.Counts[row];
        if ((CollectionsMarshal.GetValueRefOrAddDefault(responses, problem.Y[row], out _) += sign) == 0)
        {
            responses.Remove(problem.Y[row]);
        }
    }
}
