namespace RankTests;

/// <summary>A fitted plane, both in the rescaled columns and response and in the caller's units.</summary>
internal sealed class Plane
{
    private readonly double[] given;
    private readonly bool representable = true;

    /// <param name="problem">The model.</param>
    /// <param name="coefficients">Those of the intercept and the rescaled columns.</param>
    /// <param name="noise">
    /// The rounding error in the fitted values. On counts a slope is often exactly 0, or 1, and so are both ends of its interval.
    /// So a coefficient is made a short decimal if that moves the plane by little more than this.
    /// </param>
    public Plane(QuantileProblem problem, DoubleDouble[] coefficients, double noise)
    {
        ResponseScale scale = problem.Scale;
        given = new double[coefficients.Length];
        Rescaled = new double[coefficients.Length];
        DoubleDouble intercept = coefficients[0] + (scale.Centre / scale.Unit);
        double offsets = 0;
        for (int k = 1; k < coefficients.Length; k++)
        {
            RescaledColumn column = problem.Model.Regressors[k - 1];
            int exponent = Math.ILogB(scale.Unit) - Math.ILogB(column.Unit);
            double slope = Math.ScaleB(coefficients[k].Value, exponent);
            bool isNoise = Math.Abs(coefficients[k].Value) <= 8 * noise;
            given[k] = isNoise ? 0 : DecimalArithmetic.Tidy(slope, Math.ScaleB(8 * noise, exponent));
            DoubleDouble kept = given[k] == slope && !isNoise ? coefficients[k] : Math.ScaleB(given[k], -exponent);
            Rescaled[k] = kept.Value;
            intercept -= kept * (column.Offset / column.Unit);
            offsets += Math.Abs(kept.Value * column.Offset / column.Unit);

            double lost = Math.Abs(Math.ScaleB(given[k], -exponent) - kept.Value);
            representable &= lost <= (1e-9 * (scale.Typical + Math.Abs(kept.Value))) + (double.Epsilon / scale.Unit);
        }

        double untidied = intercept.Value * scale.Unit;
        given[0] = DecimalArithmetic.Tidy(untidied, noise > 0 ? ((8 * noise) + (2e-16 * offsets)) * scale.Unit : 0);
        Rescaled[0] = (coefficients[0] + (given[0] == untidied ? 0 : (given[0] - untidied) / scale.Unit)).Value;
        representable &= double.IsFinite(given[0]);
    }

    /// <summary>The coefficients of the intercept and the rescaled columns, for the rescaled response.</summary>
    public double[] Rescaled { get; }

    /// <summary>The intercept and slopes in the caller's units.</summary>
    public double[] Given() => representable
        ? given
        : throw DataFault.Of("A coefficient overflows or underflows. Rescale y or the regressors.", "y");
}
