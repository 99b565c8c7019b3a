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
        int[] sample = Sample(problem);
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
                SmallVector.Add(step, problem.Weights[i] * double.ClampNative(residual, -clip, clip) / problem.Model.Rows, problem.Row(i));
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

    // Evenly spaced rows, with repeats in proportion to their weights.
    private static int[] Sample(PathProblem problem)
    {
        int[] rows = problem.Source.Expand<int>([.. Enumerable.Range(0, problem.Count)]);
        int size = Math.Min(SampleSize, rows.Length);
        return [.. Enumerable.Range(0, size).Select(k => rows[(int)((k + 0.5) * rows.Length / size)])];
    }
}
