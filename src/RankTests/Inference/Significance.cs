namespace RankTests;

/// <summary>A p-value and how it was found. This is the one place where a method is chosen and run.</summary>
internal readonly record struct Significance(Chance P, PValueMethod Method, MonteCarloSummary? MonteCarlo = null)
{
    private const string TooLargeOpening = "These data are too large for PValueMethod.Exact.";

    public bool IsUninformed { get; private init; }

    public static Significance Of<TModel>(TModel model, Extremes extremes, TestOptions options, CancellationToken token)
        where TModel : INullModel, allows ref struct
    {
        token.ThrowIfCancellationRequested();
        MonteCarloOptions monteCarlo = options.MonteCarlo ?? MonteCarloOptions.Default;
        Significance significance = model.HasInformation
            ? TryExact(model, extremes, options, token) ?? Approximate(model, extremes, options, token)
            : Uninformed(options.Method, monteCarlo) with { IsUninformed = true };
        options.Progress?.Report(1);
        return significance;
    }

    /// <summary>Whether a method calls for exact work of this cost.</summary>
    public static bool Affords(PValueMethod method, Cost cost) => method == PValueMethod.Exact ? cost.IsFeasible : cost.IsSmall;

    public static ArgumentException TooLarge(string limit, string others, string parameter = "options") =>
        new($"{TooLargeOpening} {limit} Use {others}.", parameter);

    /// <summary>Whether a refusal that names the options is due to the data.</summary>
    public static bool IsTooLarge(ArgumentException refusal) => refusal.Message.StartsWith(TooLargeOpening, StringComparison.Ordinal);

    // Null when another method is asked for, or when Auto finds the work too much.
    private static Significance? TryExact<TModel>(TModel model, Extremes extremes, TestOptions options, CancellationToken token)
        where TModel : INullModel, allows ref struct
    {
        bool named = options.Method == PValueMethod.Exact;
        try
        {
            if ((named || options.Method == PValueMethod.Auto) && Affords(options.Method, model.ExactCost))
            {
                var checkpoint = new Checkpoint(RisingProgress.Of(options.Progress), token) { Impatient = !named };
                return new(Exact(model.Exact(checkpoint), extremes, checkpoint), PValueMethod.Exact);
            }
        }
        catch (TooCostlyException)
        {
            // With ties, the work depends on how far out the statistic lies, and so is only known once it is planned.
        }

        return named ? throw TooLarge(model.ExactLimit, "PValueMethod.Asymptotic or PValueMethod.MonteCarlo") : null;
    }

    private static Chance Exact(ITails law, Extremes extremes, Checkpoint checkpoint)
    {
        Chance Tail(bool upper) => upper ? law.AtLeast(extremes.High, checkpoint) : law.AtMost(extremes.Low, checkpoint);

        // The tails overlap, so one that is under ½ is the smaller, and the other need not be computed.
        Chance first = Tail(extremes.LeansHigh);
        return extremes.PValue(first, extremes.TwiceSmaller && first.Value <= 0.5 ? Chance.Certain : Tail(!extremes.LeansHigh));
    }

    private static Significance Approximate<TModel>(TModel model, Extremes extremes, TestOptions options, CancellationToken token)
        where TModel : INullModel, allows ref struct =>
        (options.Method == PValueMethod.Auto ? model.Fallback : options.Method) == PValueMethod.Asymptotic
            ? Asymptotic(model, extremes)
            : model.Simulate(extremes, options.MonteCarlo ?? MonteCarloOptions.Default, new(options.Progress, token));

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
