namespace RankTests;

/// <summary>Fits quantiles of one model, in an order in which each can start from those on either side of it.</summary>
internal sealed class QuantileFits
{
    private readonly QuantileSolver solver;
    private readonly double[] ascending;
    private readonly (Plane Plane, double[]? Start)[] fits;
    private readonly Checkpoint checkpoint;
    private int done;

    private QuantileFits(QuantileSolver solver, double[] ascending, Checkpoint checkpoint)
    {
        this.solver = solver;
        this.ascending = ascending;
        this.checkpoint = checkpoint;
        fits = new (Plane, double[]?)[ascending.Length];
        fits[0] = solver.Fit(ascending[0]);
        fits[^1] = ascending.Length > 1 ? solver.Fit(ascending[^1]) : fits[0];
        FillBetween(0, ascending.Length - 1);
    }

    /// <summary>A result for each τ, in the order given.</summary>
    public static QuantileRegressionResult[] Of(
        LinearModel model,
        double[] taus,
        QuantileRegressionOptions options,
        CancellationToken token)
    {
        double[] ascending = [.. taus.Distinct().Order()];
        var solver = new QuantileSolver(new(model), token);
        var planes = new QuantileFits(solver, ascending, new(options.Confidence is null ? options.Progress : null, token));
        var results = new QuantileRegressionResult[ascending.Length];
        foreach ((int k, double tau) in ascending.Index())
        {
            IProgress<double>? stage = RisingProgress.Of(options.Progress, (double)k / results.Length, (k + 1.0) / results.Length);
            var checkpoint = new Checkpoint(stage, token);
            results[k] = new()
            {
                Tau = tau,
                Coefficients = model.InGivenColumns(planes.fits[k].Plane.Given(), 0),
                Intervals = options.Confidence is null ? [] : QuantileIntervals.Of(solver, tau, planes.fits[k].Start, options, checkpoint),
                Names = model.Names,
                References = [.. model.GivenTable.References],
                NoIntercept = options.NoIntercept,
                Size = model.Size,
                Omitted = model.Omitted,
            };
        }

        options.Progress?.Report(1);
        return Array.ConvertAll(taus, tau => results[Array.BinarySearch(ascending, tau)]);
    }

    private void FillBetween(int low, int high)
    {
        if (high - low > 1)
        {
            // The loss of a plane is linear in τ, and the least loss is concave. So a plane that is best at two is best between them.
            int middle = (low + high) / 2;
            fits[middle] = fits[low].Plane.Rescaled.SequenceEqual(fits[high].Plane.Rescaled) ? fits[low] : solver.Fit(ascending[middle]);
            checkpoint.Reach(++done, ascending.Length);
            FillBetween(low, middle);
            FillBetween(middle, high);
        }
    }
}
