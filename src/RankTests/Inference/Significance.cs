namespace RankTests;

/// <summary>A p-value and how it was found. This is the one place where a method is chosen and run.</summary>
internal readonly record struct Significance(Chance P, PValueMethod Method, MonteCarloSummary? MonteCarlo = null)
{
    public static Significance Of<TModel>(TModel model, Extremes extremes, TestOptions options, CancellationToken token)
        where TModel : INullModel, allows ref struct
    {
        token.ThrowIfCancellationRequested();
        var checkpoint = new Checkpoint(options.Progress, token);
        MonteCarloOptions monteCarlo = options.MonteCarlo ?? MonteCarloOptions.Default;
        Significance significance = !model.HasInformation ? Uninformed(options.Method, monteCarlo) : Choose(model, options) switch
        {
            PValueMethod.Exact => Exact(model.Exact(checkpoint), extremes, token),
            PValueMethod.Asymptotic => Asymptotic(model, extremes),
            _ => Simulation.Run(model.Resamplers(), extremes, monteCarlo, checkpoint),
        };
        options.Progress?.Report(1);
        return significance;
    }

    private static PValueMethod Choose<TModel>(TModel model, TestOptions options)
        where TModel : INullModel, allows ref struct => options.Method switch
        {
            PValueMethod.Auto => model.ExactCost.IsSmall ? PValueMethod.Exact : model.Fallback,
            PValueMethod.Exact when !model.ExactCost.IsFeasible => throw new ArgumentException(
                $"These data are too large for PValueMethod.Exact. {model.ExactLimit} " +
                "Use PValueMethod.Asymptotic or PValueMethod.MonteCarlo.",
                nameof(options)),
            _ => options.Method,
        };

    private static Significance Exact(NullDistribution distribution, Extremes extremes, CancellationToken token)
    {
        Chance lower = distribution.AtMost(extremes.Low, token);
        Chance upper = distribution.AtLeast(extremes.High, token);
        return new(extremes.PValue(lower, upper), PValueMethod.Exact);
    }

    private static Significance Asymptotic<TModel>(TModel model, Extremes extremes)
        where TModel : INullModel, allows ref struct
    {
        // Where the limit law says 0, remember that the observed arrangement is itself as extreme as it is.
        Chance p = model.Asymptotic(extremes);
        return new(p.Value > 0 ? p : Chance.FromLog(Math.Max(p.Log, -model.LogArrangements)), PValueMethod.Asymptotic);
    }

    // Every method gives 1, at any size, so none needs to run.
    private static Significance Uninformed(PValueMethod method, MonteCarloOptions monteCarlo) => method switch
    {
        PValueMethod.Auto => new(Chance.Certain, PValueMethod.Exact),
        PValueMethod.MonteCarlo => new(Chance.Certain, method, new() { Resamples = monteCarlo.ResampleCount, Seed = monteCarlo.Seed }),
        _ => new(Chance.Certain, method),
    };
}
