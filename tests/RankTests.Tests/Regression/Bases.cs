namespace RankTests.Tests;

/// <summary>Columns that are functions of one variable, without the intercept.</summary>
internal static class Bases
{
    /// <summary>All but the first of the B-splines with knots at the quantiles of t, as R's bs() gives them.</summary>
    public static double[][] BSplines(double[] t, int count, int degree = 3)
    {
        double[] sorted = [.. t.Order()];
        int pieces = count - degree + 1;
        double Quantile(int k)
        {
            double place = Math.Clamp(k, 0, pieces) * (t.Length - 1.0) / pieces;
            return sorted[(int)place] + (place % 1 * (sorted[(int)Math.Ceiling(place)] - sorted[(int)place]));
        }

        double[] knots = [.. Enumerable.Range(-degree, pieces + (2 * degree) + 1).Select(Quantile)];

        // The recurrence of Cox and de Boor.
        double Spline(int j, int order, double at)
        {
            if (at < knots[j] || at > knots[j + order + 1] || knots[j] == knots[j + order + 1])
            {
                return 0;
            }

            if (order == 0)
            {
                return at < knots[j + 1] || at == sorted[^1] ? 1 : 0;
            }

            double left = Spline(j, order - 1, at);
            double right = Spline(j + 1, order - 1, at);
            return (left == 0 ? 0 : left * (at - knots[j]) / (knots[j + order] - knots[j]))
                + (right == 0 ? 0 : right * (knots[j + order + 1] - at) / (knots[j + order + 1] - knots[j + 1]));
        }

        return Of(t, count, (j, at) => Spline(j + 1, degree, at));
    }

    /// <summary>The powers up to a degree, then (t − knot)₊ to that degree at even knots in (0, 1).</summary>
    public static double[][] TruncatedPowers(double[] t, int count, int degree) => Of(t, count, (j, at) =>
        j < degree ? Math.Pow(at, j + 1) : Math.Pow(Math.Max(0, at - ((j - degree + 1.0) / (count - degree + 1))), degree));

    /// <summary>Normal curves with even centres in (0, 1), and a width that is a multiple of their spacing.</summary>
    public static double[][] Bumps(double[] t, int count, double width) =>
        Of(t, count, (j, at) => Math.Exp(-Math.Pow(((at * count) - j - 0.5) / width, 2) / 2));

    /// <summary>Plain powers while those are of full rank in doubles, and otherwise Chebyshev's polynomials on (0, 1).</summary>
    public static double[][] Polynomials(double[] t, int count) =>
        Of(t, count, (j, at) => count <= 10 ? Math.Pow(at, j + 1) : Math.Cos((j + 1) * Math.Acos((2 * at) - 1)));

    /// <summary>A dummy for each level but the first.</summary>
    public static double[][] Dummies(double[] levels, int count) => Of(levels, count, (j, level) => level == j + 1 ? 1 : 0);

    private static double[][] Of(double[] t, int count, Func<int, double, double> function) =>
        [.. Enumerable.Range(0, count).Select(j => t.Select(at => function(j, at)).ToArray())];
}
