namespace RankTests;

/// <summary>One quantile of two samples, compared by recovering each one's error from its own bounds (Zou and Donner, 2008).</summary>
/// <remarks>
/// The lower bound of a difference lies √(a² + b²) below its centre, where x may be a lower than its own and y may be b higher.
/// That needs no density and keeps the skew of a far quantile. A ratio R is judged by the difference of x and Ry.
/// </remarks>
internal sealed class QuantilePair(OrderStatistics x, OrderStatistics y, double probability, ClusterEffect effect)
{
    private double? scoreOfEquality;

    public double Probability => probability;

    public ClusterEffect Effect => effect;

    public QuantileBounds X { get; } = new(x, probability, effect.OfX);

    public QuantileBounds Y { get; } = new(y, probability, effect.OfY);

    public double ScoreOfEquality => scoreOfEquality ??= Score(1, 0);

    /// <summary>The bound at z of the difference, which is a lower one for z below 0.</summary>
    public double Difference(double z) => Difference(X.At(z), Y.At(-z), 1, Math.Sign(z));

    /// <summary>The same of the ratio. Neither quantile is negative.</summary>
    public double Ratio(double z)
    {
        double ofX = X.At(z);
        double ofY = Y.At(-z);
        if (!double.IsFinite(ofX) || !double.IsFinite(ofY) || (z > 0 && ofY <= 0))
        {
            return double.NaN;
        }

        return ofX <= 0 ? 0
            : ofX == X.Centre || ofY == Y.Centre ? ofX / ofY
            : Doubles.Last(0, double.MaxValue, ratio => Difference(ofX, ofY, ratio, Math.Sign(z)) > 0);
    }

    /// <summary>
    /// The z at which the bound of x − scale × y reaches a shift: positive if it is the lower bound that does, and 0 if the centres do.
    /// </summary>
    public double Score(double scale, double shift)
    {
        double Excess(double z, int side) => side * (shift - Difference(X.At(side * z), Y.At(-side * z), scale, side));
        int side = Excess(1e-9, -1) > 0 ? -1 : Excess(1e-9, 1) > 0 ? 1 : 0;
        return side == 0 ? 0 : -side * Doubles.Last(1e-9, 1e9, z => Excess(z, side) > 0);
    }

    /// <summary>Whether a score was cut short by values that were left unsorted.</summary>
    public bool Overruns(double score) => X.Overruns(-score * (1 + 1e-6)) || Y.Overruns(score * (1 + 1e-6));

    // From a bound of each, on a side of −1 or 1. If only one has any error, the result is made of values that were seen.
    private double Difference(double ofX, double ofY, double scale, int side)
    {
        double a = Math.Abs(ofX - X.Centre);
        double b = Math.Abs(ofY - Y.Centre) * scale;
        return !double.IsFinite(a + b) ? side * double.PositiveInfinity
            : a == 0 || b == 0 ? DecimalArithmetic.Subtract(ofX, DecimalArithmetic.Multiply(ofY, scale), 0)
            : X.Centre - (scale * Y.Centre) + (side * Math.Max(a, b) * Together(Math.Min(a, b) / Math.Max(a, b)));
    }

    // The error of a difference whose parts have the errors 1 and a smaller one. Each of those already allows for being told from
    // few values, and two samples share that burden, as in Welch's test. So the norm is of a power a little above 2, which was set by
    // simulation: with 2 itself, a 95% interval covers 0.98 when five values lie beyond the quantile.
    private double Together(double smaller)
    {
        double power = 2 + (1 / Math.Sqrt(Math.Max(x.Size / effect.OfX, y.Size / effect.OfY) * probability * (1 - probability)));
        double correlated = 1 - (2 * effect.Correlation * smaller / (1 + (smaller * smaller)));
        return Math.Pow(1 + Math.Pow(smaller, power), 1 / power) * Math.Sqrt(correlated);
    }
}
