using MathNet.Numerics.Integration;

namespace RankTests;

/// <summary>Gauss-Legendre panels, halved where the integrand needs it. MathNet's adaptive rule does not say where it cut.</summary>
internal static class Quadrature
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 10);
    private static readonly double[] Nodes = Rule.Abscissas;
    private static readonly double[] Weights = Rule.Weights;

    public static double Panel(Func<double, double> f, double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length && from != to; i++)
        {
            sum += Weights[i] * f(from + (Nodes[i] * (to - from)));
        }

        return sum * (to - from);
    }

    /// <summary>Cuts a range into panels, from left to right, on each of which the rule is good to a tolerance or to nine digits.</summary>
    public static IEnumerable<(double To, double Integral)> Panels(Func<double, double> f, double from, double to, double tolerance)
    {
        // The budget ends the halving of an integrand that is noise.
        var pending = new Stack<double>([to]);
        for (int budget = 400; pending.TryPeek(out double end); budget--)
        {
            // A cut off the centre notices a jump that a symmetric rule would straddle evenly.
            double cut = double.Lerp(from, end, 0.4375);
            double whole = Panel(f, from, end);
            double left = Panel(f, from, cut);
            double right = Panel(f, cut, end);
            if (Math.Abs(whole - left - right) > tolerance + (1e-9 * Math.Abs(whole)) && budget > 0 && cut > from && cut < end)
            {
                pending.Push(cut);
                continue;
            }

            yield return (cut, left);
            yield return (from = pending.Pop(), right);
        }
    }
}
