namespace RankTests;

/// <summary>The columns that a programme is solved in, and the way between them and the model's.</summary>
internal abstract class Coordinates
{
    private PreciseVector? totals;

    /// <summary>All the distinct rows.</summary>
    public abstract Programme Programme { get; }

    /// <summary>The model's own columns if they are far from collinear, and otherwise orthonormal ones.</summary>
    public static Coordinates Of(QuantileProblem problem, CancellationToken token) =>
        (Coordinates?)GivenCoordinates.Of(problem, token) ?? new OrthonormalCoordinates(problem, token);

    /// <summary>X′w.</summary>
    public PreciseVector Totals(CancellationToken token) => totals ??= Programme.X.PreciseTransposeTimes(Programme.Weights, token);

    /// <summary>The right-hand side of some constraints.</summary>
    public PreciseVector Target(Constraints constraints, CancellationToken token)
    {
        PreciseVector target = Row(constraints.Shift);
        target.Add((DoubleDouble)1 - constraints.Tau, Totals(token));
        return target;
    }

    /// <summary>A direction of the plane, in the model's columns.</summary>
    public double[] ModelRay(PreciseVector ray) => [.. ModelCoefficients(ray).Select(entry => entry.Value)];

    /// <summary>x′(X′WX)⁻¹x for each row.</summary>
    public abstract double[] Leverages(CancellationToken token);

    /// <summary>h′(X′WX)⁻¹h for a row h of the intercept and the model's columns.</summary>
    public abstract double Leverage(double[] modelRow);

    /// <summary>A row of the intercept and the model's columns, or a sum of rows, in these coordinates.</summary>
    public abstract PreciseVector Row(double[] modelRow);

    /// <summary>The coefficients of the intercept and the model's columns that give the same plane.</summary>
    public abstract DoubleDouble[] ModelCoefficients(PreciseVector beta);
}
