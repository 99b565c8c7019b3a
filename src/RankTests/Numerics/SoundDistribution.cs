using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The functions of one of MathNet's distributions, made safe to ask anywhere.</summary>
/// <remarks>
/// Some throw outside their support, and many densities overflow on the way to a modest value when a shape is over about 100.
/// Logarithms do not, but for three distributions MathNet's are only those of the result, so they are written out here.
/// </remarks>
internal sealed class SoundDistribution
{
    private readonly IContinuousDistribution law;

    /// <summary>Refuses a distribution without the two functions, such as most stable laws.</summary>
    public SoundDistribution(IContinuousDistribution law, string parameter)
    {
        ArgumentNullException.ThrowIfNull(law, parameter);
        this.law = law;
        try
        {
            Minimum = law.Minimum;
            Maximum = law.Maximum;
            double inside = Doubles.Between(Minimum, Maximum);
            _ = Density(inside) + Cumulative(inside);
        }
        catch (Exception cause) when (cause is NotSupportedException or NotImplementedException)
        {
            throw new ArgumentException($"{parameter} does not give its density and distribution function.", parameter, cause);
        }
    }

    public double Minimum { get; }

    public double Maximum { get; }

    public double Density(double x)
    {
        if (x < Minimum || x > Maximum || double.IsInfinity(x))
        {
            return 0;
        }

        double density = law.Density(x);
        return density is > 0 and < double.PositiveInfinity ? density : Math.Exp(LogDensity(x));
    }

    public double Cumulative(double x) => x <= Minimum ? 0 : x >= Maximum ? 1 : law switch
    {
        InverseGaussian wald => Cumulative(wald, x),
        Weibull weibull => -SpecialFunctions.Expm1(-Math.Pow(x / weibull.Scale, weibull.Shape)),
        _ => law.CumulativeDistribution(x),
    };

    public double Quantile(double share) => Doubles.Last(Math.Max(Minimum, -1e150), Math.Min(Maximum, 1e150), x => Cumulative(x) < share);

    // Φ(r (x/μ − 1)) + exp(2λ/μ) Φ(−r (x/μ + 1)) with r = √(λ/x). The exponential alone can overflow.
    private static double Cumulative(InverseGaussian law, double x)
    {
        double root = Math.Sqrt(law.Lambda / x);
        double reflected = Math.Exp((2 * law.Lambda / law.Mu) + Tails.Normal(root * ((x / law.Mu) + 1)).Log);
        return Tails.Normal(root * (1 - (x / law.Mu))).Value + reflected;
    }

    private double LogDensity(double x) => law switch
    {
        InverseGamma { Shape: var a, Scale: var b } => (a * Math.Log(b / x)) - Math.Log(x) - (b / x) - SpecialFunctions.GammaLn(a),
        Weibull { Shape: var k, Scale: var c } => Math.Log(k / c) + ((k - 1) * Math.Log(x / c)) - Math.Pow(x / c, k),
        FisherSnedecor { DegreesOfFreedom1: var m, DegreesOfFreedom2: var n } =>
            (m / 2 * Math.Log(m * x / n)) - ((m + n) / 2 * Math.Log(1 + (m * x / n))) - Math.Log(x) - SpecialFunctions.BetaLn(m / 2, n / 2),
        _ => law.DensityLn(x),
    };
}
