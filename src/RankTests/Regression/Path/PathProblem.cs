namespace RankTests;

/// <summary>The distinct rows as the walks want them: orthonormal, and one after another in memory.</summary>
internal sealed class PathProblem
{
    private readonly double[] rows;

    public PathProblem(QuantileProblem problem, CancellationToken token)
    {
        Source = problem;
        Coordinates = new(problem, token);
        Width = problem.Width;
        Y = problem.Y;
        Weights = problem.Weights;
        rows = new double[checked(Count * Width)];
        Norms = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            token.ThrowIfCancellationRequested();
            for (int k = 0; k < Width; k++)
            {
                rows[(i * Width) + k] = Coordinates.Columns[k][i];
            }

            Norms[i] = Math.Sqrt(SmallVector.Dot(Row(i), Row(i)));
        }
    }

    public QuantileProblem Source { get; }

    public OrthonormalCoordinates Coordinates { get; }

    public LinearModel Model => Source.Model;

    public ResponseScale Scale => Source.Scale;

    /// <summary>The number of distinct rows.</summary>
    public int Count => Y.Length;

    /// <summary>The number of coefficients, p.</summary>
    public int Width { get; }

    public double[] Y { get; }

    public double[] Weights { get; }

    /// <summary>The number of observations in each row.</summary>
    public double[] Counts => Source.Counts;

    /// <summary>The length of each row, at least 1.</summary>
    public double[] Norms { get; }

    /// <summary>A row, rounded to doubles.</summary>
    public ReadOnlySpan<double> Row(int i) => rows.AsSpan(i * Width, Width);

    /// <summary>One entry of a row, in full precision.</summary>
    public DoubleDouble Entry(int i, int k) => new(rows[(i * Width) + k], Coordinates.Remainders[k][i]);

    /// <summary>The right-hand side of the dual constraints, (1 − τ) X′1. Every column but the first has mean 0.</summary>
    public double[] Constraints(double tau) => [(1 - tau) * Model.TotalWeight, .. new double[Width - 1]];

    /// <summary>The plane of a walk, with what is only rounding tidied away.</summary>
    public Plane PlaneOf(ReadOnlySpan<double> beta)
    {
        // The last slopes are 0 just when the last orthonormal coefficients are. Nearly collinear columns would magnify their rounding.
        double noise = Scale.ToleranceAt(SmallVector.Size(beta)) / 4;
        var tidied = PreciseVector.Of(beta);
        for (int k = Width - 1; k > 0 && Math.Abs(beta[k]) <= noise; k--)
        {
            tidied[k] = 0;
        }

        return new(Source, Coordinates.ModelCoefficients(tidied), noise);
    }
}
