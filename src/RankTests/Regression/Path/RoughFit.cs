namespace RankTests;

/// <summary>A cheap plane near a regression quantile. The walk from it is exact, and is shorter the closer it is.</summary>
internal static class RoughFit
{
    private const int SampleSize = 4096;
    private const int Rounds = 40;

    // Creeping right up to a plane that holds many rows would leave only some of them within the tolerance. The walk lands on it cleanly.
    private const double Closest = 1e-4;

    /// <summary>Least squares on clipped residuals, repeated: outliers of any size move it no more than ordinary rows do.</summary>
    public static double[] Of(PathProblem problem, double tau, CancellationToken token)
    {
        var beta = new double[problem.Width];
        int[] sample = Indexing.Spaced(problem.Weights, problem.Model.TotalWeight, SampleSize);
        double[] Residuals() => [.. sample.Select(i => problem.Y[i] - SmallVector.Dot(problem.Row(i), beta))];
        for (int round = 0; round < Rounds; round++)
        {
            beta[0] += Selection.UpperMedian(Residuals());
            double clip = Selection.UpperMedian([.. Residuals().Select(Math.Abs)]);
            if (clip < Closest)
            {
                break;
            }

            var step = new double[problem.Width];
            for (int i = 0; i < problem.Count; i++)
            {
                token.ThrowIfCancellationRequested();
                double residual = problem.Y[i] - SmallVector.Dot(problem.Row(i), beta);
                double pull = problem.Weights[i] * double.ClampNative(residual, -clip, clip);
                SmallVector.Add(step, pull / problem.Model.TotalWeight, problem.Row(i));
            }

            SmallVector.Add(beta, 1.5, step);
            if (SmallVector.Size(step.AsSpan(1)) <= 0.02 * clip)
            {
                break;
            }
        }

        beta[0] += Selection.Quantile(Residuals(), tau);
        return beta;
    }
}
