using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace RankTests;

/// <summary>The limit law of Bₙ: that of B = Σⱼ exp(Zⱼ²/2) / j² for independent normal Z (Hart, section 2.3), to five digits.</summary>
/// <remarks>
/// B − π²/6 is Σ Xⱼ / j², where X = exp(Z²/2) − 1 has the density 1 / ((1 + x)² √(π ln(1 + x))). So its Laplace transform is a product,
/// and Abate and Whitt's (1995) method inverts that.
/// </remarks>
internal static class BayesLimit
{
    private const double Least = Math.PI * Math.PI / 6;

    // Later terms are taken as an integral over j.
    private const int Terms = 32;

    // The inversion errs by about exp(−Damping). Its series alternates, and the last partial sums are averaged.
    private const double Damping = 16;
    private const int Summed = 18;
    private const int Averaged = 10;

    // An inversion takes 3 ms, so each is kept. They are made at even steps of ln(B − π²/6), up to where one term decides the tail.
    private const int FirstNode = -4;
    private const int LastNode = 20;
    private const int NodesPerUnit = 16;

    private static readonly double[] LogTails = [.. Enumerable.Repeat(double.NaN, ((LastNode - FirstNode) * NodesPerUnit) + 3)];

    // Each j that stands for others, and for how many.
    private static readonly (double J, double Weight)[] Places = MakePlaces();

    /// <summary>P(ln B ≥ a bound).</summary>
    public static Chance UpperTail(double log)
    {
        if (log > LastNode)
        {
            return OfOneTerm(log);
        }

        double excess = Math.Exp(log) - Least;
        double place = (Math.Log(excess) - FirstNode) * NodesPerUnit;
        if (!(place >= 1))
        {
            return Chance.Certain;
        }

        // The cubic through the four nodes about it.
        int node = (int)place;
        double t = place - node;
        double outer = ((2 - t) * LogTailAt(node - 1)) + ((1 + t) * LogTailAt(node + 2));
        double inner = ((1 - t) * LogTailAt(node)) + (t * LogTailAt(node + 1));
        return Chance.FromLog(Math.Min((inner * (1 + t) * (2 - t) / 2) - (outer * t * (1 - t) / 6), 0));
    }

    // Threads that race write the same value.
    private static double LogTailAt(int node)
    {
        if (double.IsNaN(LogTails[node]))
        {
            LogTails[node] = Math.Log(Inverted(Math.Exp(FirstNode + ((double)node / NodesPerUnit))));
        }

        return LogTails[node];
    }

    // P(B − π²/6 ≥ an excess).
    private static double Inverted(double excess)
    {
        double sum = 0;
        double average = 0;
        for (int k = 0; k <= Summed + Averaged; k++)
        {
            Complex s = new Complex(Damping / 2, Math.PI * k) / excess;
            sum += (k == 0 ? 0.5 : k % 2 == 0 ? 1 : -1) * (OneLessTransform(s) / s).Real;
            average += k >= Summed ? Math.ScaleB(SpecialFunctions.Binomial(Averaged, k - Summed) * sum, -Averaged) : 0;
        }

        return Math.Exp(Damping / 2) / excess * average;
    }

    // So far out, one term alone passes the bound.
    private static Chance OfOneTerm(double log)
    {
        double LogTail(double j) => Constants.Ln2 + Tails.Normal(Math.Sqrt(2 * (log + (2 * Math.Log(j))))).Log;
        double first = LogTail(1);
        return Chance.FromLog(first + Math.Log(Places.Sum(place => place.Weight * Math.Exp(LogTail(place.J) - first))));
    }

    // 1 − Π E exp(−sX/j²), without cancellation. Each mean is an integral along the ray on which sx is real, in steps of ln |x|.
    private static Complex OneLessTransform(Complex s)
    {
        const double Step = 0.5;
        Complex ray = Complex.Conjugate(s) / s.Magnitude;
        var shortfalls = new Complex[Places.Length];
        for (double u = -14; u < 30 + Math.Max(-Math.Log(s.Magnitude), 0); u += Step)
        {
            Complex x = Math.Exp(u) * ray;
            Complex mass = Step * x / ((1 + x) * (1 + x) * Complex.Sqrt(Math.PI * Complex.Log(1 + x)));
            double reach = s.Magnitude * Math.Exp(u);
            for (int i = 0; i < Places.Length; i++)
            {
                shortfalls[i] += Logarithms.OneLessExp(reach / (Places[i].J * Places[i].J)) * mass;
            }
        }

        Complex log = 0;
        foreach ((int i, Complex d) in shortfalls.Index())
        {
            log += Places[i].Weight * (d.Magnitude < 1e-4 ? -d * (1 + (d / 2) + (d * d / 3)) : Complex.Log(1 - d));
        }

        return log.Magnitude < 1e-4 ? -log * (1 + (log / 2) + (log * log / 6)) : 1 - Complex.Exp(log);
    }

    // The integral is in v, with j = (Terms + ½)/v². A twenty-fourth of the step between two terms corrects the midpoint rule.
    private static (double, double)[] MakePlaces()
    {
        const double From = Terms + 0.5;
        var rule = new GaussLegendreRule(0, 1, 12);
        return
        [
            .. Enumerable.Range(1, Terms + 1).Select(j => ((double)j, j < Terms ? 1 : j == Terms ? 23.0 / 24 : 1.0 / 24)),
            .. rule.Abscissas.Zip(rule.Weights, (v, weight) => (From / (v * v), 2 * From * weight / (v * v * v))),
        ];
    }
}
