using System.Numerics;

namespace RankTests;

/// <summary>The law of Σ λ χ², for positive weights λ and independent χ² variables with any degrees of freedom.</summary>
/// <remarks>
/// A tail is the integral of M(s) exp(−st)/s across the saddlepoint, where nothing cancels, so it keeps about nine digits at any depth.
/// The path is a parabola around the first pole of M, along which the trapezoid rule converges geometrically.
/// </remarks>
internal sealed class WeightedSquares((double Weight, double Freedom)[] terms)
{
    private readonly double pole = 0.5 / terms.Max(term => term.Weight);

    public double Mean => terms.Sum(term => term.Weight * term.Freedom);

    public double Variance => terms.Sum(term => 2 * term.Weight * term.Weight * term.Freedom);

    /// <summary>Some weights, and one term with the mean and variance of all the smaller ones.</summary>
    /// <param name="weights">The weights that are listed.</param>
    /// <param name="rest">The sum of the others.</param>
    /// <param name="restSquared">The sum of their squares.</param>
    /// <param name="freedom">The degrees of freedom of each χ².</param>
    public static WeightedSquares Of(IEnumerable<double> weights, double rest, double restSquared, double freedom) => new(
    [
        .. weights.Select(weight => (weight, freedom)),
        .. restSquared > 0 ? [(restSquared / rest, freedom * rest * rest / restSquared)] : Array.Empty<(double, double)>(),
    ]);

    /// <summary>An endless series of weights, given their sum and that of their squares.</summary>
    public static WeightedSquares OfSeries(Func<int, double> weight, double sum, double squares, double freedom)
    {
        double[] first = [.. Enumerable.Range(1, 40).Select(weight)];
        return Of(first, sum - first.Sum(), squares - Vectors.Dot(first, first), freedom);
    }

    public Chance AtLeast(double t)
    {
        if (t <= 1e-30 * Mean)
        {
            return Chance.Certain;
        }

        // Below the mean it is the lower tail that is small, and its saddlepoint is on the other side of 0.
        bool isUpper = t > Mean;
        double Slope(double s) => Cumulant(s, 1) - t - (1 / s);
        double saddle = isUpper ? Doubles.Last(1e-300, pole, s => Slope(s) < 0) : Doubles.Last(-1e-300, -1e300, s => Slope(s) > 0);
        double step = 0.2 / Math.Sqrt(Cumulant(saddle, 2) + (1 / (saddle * saddle)));
        double bend = 0.25 / (pole - saddle);
        double sum = 0.5;
        for (double y = step, size = 1; size > 1e-12 && y < 5000 * step; y += step)
        {
            var move = new Complex(bend * y * y, y);
            Complex term = Complex.Exp(LogRatio(saddle, move) - (move * t)) / (1 + (move / saddle)) * new Complex(1, -2 * bend * y);
            sum += term.Real;
            size = term.Magnitude;
        }

        double logFront = -terms.Sum(term => term.Freedom / 2 * Math.Log(1 - (2 * term.Weight * saddle))) - (saddle * t);
        var tail = Chance.FromLog(logFront + Math.Log(sum * step / Math.PI / Math.Abs(saddle)));
        return isUpper ? tail : logFront < -50 ? Chance.Certain : tail.Complement();
    }

    // The first or second derivative of ln M.
    private double Cumulant(double s, int order)
    {
        double sum = 0;
        foreach ((double weight, double freedom) in terms)
        {
            double tilted = weight / (1 - (2 * weight * s));
            sum += freedom * (order == 1 ? tilted : 2 * tilted * tilted);
        }

        return sum;
    }

    // ln M(s + move) − ln M(s).
    private Complex LogRatio(double s, Complex move)
    {
        Complex sum = 0;
        foreach ((double weight, double freedom) in terms)
        {
            Complex factor = 1 - (move * (2 * weight / (1 - (2 * weight * s))));
            double norm = (factor.Real * factor.Real) + (factor.Imaginary * factor.Imaginary);
            sum -= freedom / 2 * new Complex(Math.Log(norm) / 2, factor.Phase);
        }

        return sum;
    }
}
