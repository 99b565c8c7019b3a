namespace RankTests.Tests;

/// <summary>The two objectives of a regression quantile, computed naively from the caller's data.</summary>
internal static class Duality
{
    /// <summary>Σ ρ(y − x′β), with the intercept first in β.</summary>
    public static double Loss(double[] y, double[][] x, IReadOnlyList<double> beta, double tau) =>
        Residuals(y, x, beta).Sum(r => r * (r < 0 ? tau - 1 : tau));

    public static IEnumerable<double> Residuals(double[] y, double[][] x, IReadOnlyList<double> beta) =>
        y.Select((value, i) => value - beta[0] - x.Select((column, c) => beta[c + 1] * column[i]).Sum());

    /// <summary>y′(a − (1 − τ)). For feasible scores no loss can be less.</summary>
    public static double Bound(double[] y, double[] a, double tau) => y.Select((value, i) => value * (a[i] - (1 - tau))).Sum();

    /// <summary>The most by which scores leave [0, 1] or miss a constraint, the latter as a share of the column's size.</summary>
    public static double Infeasibility(double[][] x, double[] a, double tau) => x
        .Append([.. a.Select(_ => 1.0)])
        .Select(column => Math.Abs(Bound(column, a, tau)) / column.Sum(Math.Abs))
        .Concat([-a.Min(), a.Max() - 1])
        .Max();

    /// <summary>The loss less the bound, as a share of the loss of a typical plane, after what rounding β to doubles can cost.</summary>
    public static double Gap(double[] y, double[][] x, IReadOnlyList<double> beta, double[] a, double tau)
    {
        double rounding = 1e-15 * x.Select((column, c) => Math.Abs(beta[c + 1]) * column.Sum(Math.Abs)).Sum();
        double gap = Math.Abs(Loss(y, x, beta, tau) - Bound(y, a, tau));
        return gap <= rounding ? 0 : (gap - rounding) / (Math.Min(tau, 1 - tau) * y.Sum(Math.Abs));
    }
}
