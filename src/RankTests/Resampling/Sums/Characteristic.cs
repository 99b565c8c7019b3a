using System.Numerics;

namespace RankTests;

/// <summary>The characteristic function of a tilted draw's sum, less its mean.</summary>
/// <remarks>
/// Under the tilt the scores go their ways independently, but the samples' sizes are fixed. That takes an integral over one more angle
/// for each sample, which Laplace's method does at a complex saddlepoint. It is exact for samples that are small beside the urn.
/// </remarks>
internal sealed class Characteristic
{
    // The most by which the phase may turn within a bin.
    private const double WidestTurn = 2;

    private readonly TiltedDraw tilted;
    private readonly bool hasTwo;
    private Point[] points = [];
    private (Complex A, Complex B)[] waves = [];
    private int resolution;
    private double determinant;

    public Characteristic(TiltedDraw tilted)
    {
        this.tilted = tilted;
        hasTwo = tilted.HasB;
    }

    /// <summary>How many points have been visited.</summary>
    public long Work { get; private set; }

    /// <summary>The logarithm for one copy; null if no saddlepoint is found.</summary>
    public Complex? Log(double omega)
    {
        Resolve(omega);
        (Complex alpha, Complex beta) = Start(omega);
        for (int round = 0; round < 8; round++)
        {
            Work += 2 + points.Length;
            Complex turnA = Math.Exp(alpha.Real) * Waves.At(alpha.Imaginary);
            Complex turnB = Math.Exp(beta.Real) * Waves.At(beta.Imaginary);
            (Complex stepA, Complex stepB, Complex gain, Complex curvature) = NewtonStep(turnA, turnB);
            double length = Math.Max(Size(stepA), Size(stepB));
            if (Size(gain) < 0.01 && length < 0.1)
            {
                return Exponent(omega, alpha, beta, turnA, turnB) + gain - (LogOf(curvature / determinant) / 2);
            }

            alpha += stepA * Math.Min(1, 1 / length);
            beta += stepB * Math.Min(1, 1 / length);
        }

        return null;
    }

    private static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private static Complex Inverse(Complex z) => Complex.Conjugate(z) * (1 / ((z.Real * z.Real) + (z.Imaginary * z.Imaginary)));

    private static Complex LogOf(Complex z) => new(Math.Log((z.Real * z.Real) + (z.Imaginary * z.Imaginary)) / 2, z.Phase);

    private static Complex LogOfOnePlus(Complex z) =>
        Size(z) < 0.02 ? z * (1 - (z * (0.5 - (z * ((1.0 / 3) - (z * (0.25 - (z * 0.2)))))))) : LogOf(1 + z);

    // Scores are measured from the one most in play, whose count may be too large for any rounding of its phase.
    private void Resolve(double omega)
    {
        Urn urn = tilted.Draw.Urn;
        int needed = Math.Max(resolution, tilted.Resolution);
        while (needed < urn.Levels && omega * tilted.Draw.Leverage * urn.Range > WidestTurn * needed)
        {
            needed *= 4;
        }

        if (needed > resolution)
        {
            resolution = needed;
            List<Point> all = [];
            foreach (Bin bin in urn.Bins(resolution))
            {
                all.Add(PointAt(bin.Low, bin.LowCount));
                all.Add(PointAt(bin.High, bin.HighCount));
            }

            double origin = all.MaxBy(point => point.Count * point.Reference * (1 - point.Reference)).Score;
            points = [.. all.Where(point => point.Count > 0).Select(point => point with { Score = point.Score - origin })];
            waves = [.. points.Select(_ => (Complex.One, Complex.One))];
            determinant = NewtonStep(1, 1).Curvature.Real;
            Work += 4 * points.Length;
        }
    }

    private Point PointAt(double score, double count)
    {
        (double reference, double a, double b) = tilted.Chances(score);
        return new(score, count, reference, a, b);
    }

    // Each sample's angle undoes the mean wave of the scores that it might exchange with the reference.
    private (Complex Alpha, Complex Beta) Start(double omega)
    {
        (Complex Sum, double InPlay, double Skew) a = default;
        (Complex Sum, double InPlay, double Skew) b = default;
        for (int j = 0; j < points.Length; j++)
        {
            Point point = points[j];
            waves[j] = (Waves.At(omega * tilted.Weights.A * point.Score), hasTwo ? Waves.At(omega * tilted.Weights.B * point.Score) : 1);
            Add(ref a, waves[j].A, point.Count * point.Reference * point.A, point.Reference - point.A);
            Add(ref b, waves[j].B, point.Count * point.Reference * point.B, point.Reference - point.B);
        }

        Work += points.Length;
        return (Angle(a), hasTwo ? Angle(b) : 0);

        static void Add(ref (Complex Sum, double InPlay, double Skew) sums, Complex wave, double weight, double skew) =>
            sums = (sums.Sum + (weight * wave), sums.InPlay + weight, sums.Skew + (weight * skew));

        static Complex Angle((Complex Sum, double InPlay, double Skew) sums)
        {
            Complex log = LogOf(sums.Sum / sums.InPlay);
            return new(-log.Real * sums.Skew / sums.InPlay, -log.Imaginary);
        }
    }

    // As in TiltedDraw, with complex chances. Gain is what the step adds to the exponent.
    private (Complex A, Complex B, Complex Gain, Complex Curvature) NewtonStep(Complex turnA, Complex turnB)
    {
        Complex excessA = 0;
        Complex excessB = 0;
        Complex withA = 0;
        Complex withB = hasTwo ? 0 : 1;
        Complex between = 0;
        for (int j = 0; j < points.Length; j++)
        {
            Point point = points[j];
            Complex u = waves[j].A * turnA;
            Complex v = waves[j].B * turnB;
            Complex scale = Inverse(point.Reference + (point.A * u) + (point.B * v));
            Complex toA = point.A * u * scale;
            Complex staying = point.Count * point.Reference * scale;
            excessA += point.Count * point.A * ((point.Reference * (u - 1)) + (point.B * (u - v))) * scale;
            withA += staying * toA;
            if (hasTwo)
            {
                Complex toB = point.B * v * scale;
                excessB += point.Count * point.B * ((point.Reference * (v - 1)) + (point.A * (v - u))) * scale;
                withB += staying * toB;
                between += point.Count * toA * toB;
            }
        }

        Complex curvature = (withA * withB) + (between * (withA + withB));
        Complex stepA = -((withB * excessA) + (between * (excessA + excessB))) * Inverse(curvature);
        Complex stepB = -((withA * excessB) + (between * (excessA + excessB))) * Inverse(curvature);
        return (stepA, stepB, ((stepA * excessA) + (stepB * excessB)) / 2, curvature);
    }

    // Σ count × ln E exp(the score's angle less its mean). The likeliest way is factored out, which keeps the logarithm on one branch.
    private Complex Exponent(double omega, Complex alpha, Complex beta, Complex turnA, Complex turnB)
    {
        Complex sum = 0;
        for (int j = 0; j < points.Length; j++)
        {
            (double score, double count, double reference, double a, double b) = points[j];
            Complex x = alpha + new Complex(0, omega * tilted.Weights.A * score);
            Complex y = hasTwo ? beta + new Complex(0, omega * tilted.Weights.B * score) : 0;
            if (Size(x) + Size(y) < 1e-5)
            {
                sum += count * ((reference * ((a * x * x) + (b * y * y))) + (a * b * (x - y) * (x - y))) / 2;
                continue;
            }

            Complex u = waves[j].A * turnA;
            Complex v = waves[j].B * turnB;
            (Complex angle, Complex lead) = reference >= Math.Max(a, b) ? (0, 1) : a >= b ? (x, u) : (y, v);
            Complex rest = ((reference * (1 - lead)) + (a * (u - lead)) + (b * (v - lead))) * Inverse(lead);
            sum += count * (LogOfOnePlus(rest) + angle - (a * x) - (b * y));
        }

        Work += points.Length;
        return sum;
    }

    private readonly record struct Point(double Score, double Count, double Reference, double A, double B);
}
