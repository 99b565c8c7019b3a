namespace RankTests;

/// <summary>A p-value and how it was found.</summary>
internal readonly record struct Significance(Chance P, PValueMethod Method, MonteCarloSummary? MonteCarlo = null)
{
    /// <summary>That of data which no rearrangement changes, by the default method.</summary>
    public static Significance Certain => new(Chance.Certain, PValueMethod.Exact) { IsUninformed = true };

    public bool IsUninformed { get; private init; }

    /// <summary>Whether a simulation never got as far as the statistic.</summary>
    public bool IsBound { get; init; }

    public static Significance Of<TModel>(TModel model, Extremes extremes, TestOptions options, CancellationToken token)
        where TModel : INullModel, allows ref struct
    {
        token.ThrowIfCancellationRequested();
        Significance significance = model.HasInformation
            ? MethodChoice.Run<Methods<TModel>, Significance>(new(model, extremes, options), options.Method, options.Progress, token)
            : Uninformed(options);
        options.Progress?.Report(1);
        return significance;
    }

    /// <summary>For data that no rearrangement changes. Every method gives 1, at any size, so none needs to run.</summary>
    public static Significance Uninformed(TestOptions options)
    {
        MonteCarloOptions settings = options.MonteCarlo ?? MonteCarloOptions.Default;
        MonteCarloSummary? summary =
            options.Method == PValueMethod.MonteCarlo ? new() { Resamples = settings.ResampleCount, Seed = settings.Seed } : null;
        return new(Chance.Certain, options.Method == PValueMethod.Auto ? PValueMethod.Exact : options.Method, summary)
        {
            IsUninformed = true,
        };
    }

    /// <summary>The same as a whole test, for data of which no null model can be made.</summary>
    public static Significance OfConstant(TestOptions options, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        options.Progress?.Report(1);
        return Uninformed(options);
    }

    /// <summary>The tails overlap, so one that is under ½ is the smaller, and the other need not be computed.</summary>
    public static Significance Exact(ITails law, Extremes extremes, Checkpoint checkpoint)
    {
        Chance Tail(bool upper) => upper ? law.AtLeast(extremes.High, checkpoint) : law.AtMost(extremes.Low, checkpoint);

        Chance first = Tail(extremes.LeansHigh);
        Chance second = extremes.TwiceSmaller && first.Value <= 0.5 ? Chance.Certain : Tail(!extremes.LeansHigh);
        return new(extremes.PValue(first, second), PValueMethod.Exact);
    }

    private readonly ref struct Methods<TModel> : IMethods<Significance>
        where TModel : INullModel, allows ref struct
    {
        // Less than this is not worth saving.
        private const double TrivialNanoseconds = 1e5;

        private readonly TModel model;
        private readonly Extremes extremes;
        private readonly MonteCarloOptions monteCarlo;

        // Set when exactness is asked for by name, and the engine counts faster than the test's own law.
        private readonly ExactWay? counting;

        public Methods(TModel model, Extremes extremes, TestOptions options)
        {
            this.model = model;
            this.extremes = extremes;
            monteCarlo = options.MonteCarlo ?? MonteCarloOptions.Default;
            ExactCost = options.Method is PValueMethod.Auto or PValueMethod.Exact ? model.ExactCost : Cost.Unbounded;
            if (options.Method == PValueMethod.Exact && !ExactCost.IsSmall && model.Law.Counting is { Cost.IsFeasible: true } way
                && (!ExactCost.IsFeasible || way.Cost.Nanoseconds < ExactCost.Nanoseconds))
            {
                counting = way;
                ExactCost = way.Cost;
            }
        }

        public Cost ExactCost { get; }

        public string PastExact => $"{model.ExactLimit} Use PValueMethod.Auto, PValueMethod.Asymptotic or PValueMethod.MonteCarlo.";

        public Significance Exact(Checkpoint checkpoint)
        {
            if (counting is ExactWay way)
            {
                bool ownIsFeasible = model.ExactCost.IsFeasible;
                try
                {
                    return Significance.Exact(way.Law(checkpoint), extremes, checkpoint);
                }
                catch (TooCostlyException) when (ownIsFeasible)
                {
                    // The test's own law is slower, but may serve.
                }
            }

            bool mayBeWasted = checkpoint.Impatient && ExactCost is { IsUncertain: true, Nanoseconds: > TrivialNanoseconds };
            return (mayBeWasted ? DefaultMethod.AsGoodAsExact(model.Law, extremes, checkpoint.Token) : null)
                ?? Significance.Exact(model.Exact(checkpoint), extremes, checkpoint);
        }

        public Significance Approximate(PValueMethod method, Checkpoint checkpoint) => method switch
        {
            PValueMethod.Asymptotic => DefaultMethod.Limit(model, extremes),
            PValueMethod.MonteCarlo => model.Simulate(extremes, monteCarlo, checkpoint),
            PValueMethod.Saddlepoint => DefaultMethod.Saddlepoint(model.Law, extremes, model.LogArrangements, checkpoint.Token)
                ?? throw MethodChoice.NoSaddlepoint("options"),
            _ => DefaultMethod.Of(model, model.Law, extremes, monteCarlo, checkpoint),
        };
    }
}
