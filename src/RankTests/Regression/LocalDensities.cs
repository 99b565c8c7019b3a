using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>
/// Hendricks and Koenker's (1992) estimate of each row's density at a quantile: 1 over the gap between two nearby planes.
/// </summary>
internal static class LocalDensities
{
    // Planes can cross where they lie close. No gap counts as less than this share of the mean one.
    private const double LeastGap = 0.1;

    /// <summary>One for each row of the solver's model, in units of 1 over the mean gap.</summary>
    public static double[] At(double tau, QuantileSolver solver)
    {
        LinearModel model = solver.Problem.Model;
        double bandwidth = Bandwidth(tau, model.Size);
        double[] lower = solver.Fit(tau - bandwidth).Plane.Rescaled;
        double[] upper = solver.Fit(tau + bandwidth).Plane.Rescaled;
        double[] gaps = [.. Enumerable.Repeat(upper[0] - lower[0], model.Rows)];
        foreach ((int c, RescaledColumn column) in model.Regressors.Index())
        {
            Vectors.AddScaled(column.Dense(), upper[c + 1] - lower[c + 1], gaps);
        }

        // On a large tie the planes are one, and say nothing of the spread.
        double mean = Vectors.Dot(gaps, model.Weights) / (model.TotalWeight - model.OriginWeight);
        return Array.ConvertAll(gaps, gap => mean > 10 * model.Scale.Tolerance ? 1 / Math.Max(gap / mean, LeastGap) : 1);
    }

    // Hall and Sheather's (1988), halved until both planes exist.
    private static double Bandwidth(double tau, long size)
    {
        double z = Quantiles.Normal(tau);
        double bandwidth = Math.Cbrt(1.5 * Math.Pow(Quantiles.Normal(0.025) * Normal.PDF(0, 1, z), 2) / ((2 * z * z) + 1) / size);
        while (bandwidth > 0 && !(tau - bandwidth > 0 && tau + bandwidth < 1))
        {
            bandwidth /= 2;
        }

        return bandwidth;
    }
}
