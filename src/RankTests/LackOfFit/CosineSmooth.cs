namespace RankTests;

/// <summary>A fitted curve φ₀ + 2 Σⱼ₌₁..ₘ φⱼ cos(πj u), where u from 0 to 1 is the place of x among the data. Immutable.</summary>
/// <remarks>
/// The i-th smallest of n values of x has u = (i − ½)/n, and equal values share their mean u. Between the data u is interpolated
/// linearly, and beyond them the curve stays level.
/// </remarks>
public sealed class CosineSmooth
{
    private readonly double[] coefficients;
    private readonly double[] ascendingX;

    internal CosineSmooth(double[] coefficients, double[] ascendingX, int omitted)
    {
        this.coefficients = coefficients;
        this.ascendingX = ascendingX;
        Omitted = omitted;
        Coefficients = coefficients.AsReadOnly();
    }

    /// <summary>The order m. At 0 the curve is flat.</summary>
    public int Order => coefficients.Length - 1;

    /// <summary>φ₀ … φₘ.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>The number of rows that were smoothed.</summary>
    public long Size => ascendingX.Length;

    /// <summary>The number of rows left out under <see cref="NaNPolicy.Omit"/>.</summary>
    public long Omitted { get; }

    /// <summary>The height of the curve.</summary>
    /// <param name="x">Any value of the regressor, or an index of the series, which may be fractional.</param>
    /// <returns>The smoothed response or score.</returns>
    /// <exception cref="ArgumentException"><paramref name="x"/> is NaN.</exception>
    public double Evaluate(double x)
    {
        double u = Place(
            double.IsNaN(x) ? throw DataFault.Of("x is NaN.", nameof(x)) : Math.Clamp(x, ascendingX[0], ascendingX[^1]));
        double half = coefficients[0] / 2;
        for (int j = 1; j < coefficients.Length; j++)
        {
            half += coefficients[j] * double.CosPi(j * u);
        }

        return 2 * half;
    }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => FormattableString.Invariant($"Cosine smooth: order = {Order}, n = {Size}");

    private double Place(double x)
    {
        long below = Search.CountWhile(Size, i => ascendingX[i] < x);
        long through = Search.CountWhile(Size, i => ascendingX[i] <= x);
        if (through > below)
        {
            return (below + through) / (2.0 * Size);
        }

        // The gap between two huge values can overflow, but not that between their halves.
        double left = ascendingX[below - 1];
        double right = ascendingX[below];
        double shrink = double.IsFinite(right - left) ? 1 : 0.5;
        return double.Lerp(Place(left), Place(right), ((x * shrink) - (left * shrink)) / ((right * shrink) - (left * shrink)));
    }
}
