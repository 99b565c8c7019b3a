namespace RankTests;

/// <summary>A p-value and how it was found.</summary>
internal readonly record struct Significance(Chance P, PValueMethod Method, MonteCarloSummary? MonteCarlo = null)
{
    public bool IsUninformed { get; private init; }

    public static Significance Of<TModel>(TModel model, Extremes extremes, TestOptions options, CancellationToken token)
        where TModel : INullModel, allows ref struct
    {
        token.ThrowIfCancellationRequested();
        MonteCarloOptions monteCarlo = options.MonteCarlo ?? MonteCarloOptions.Default;
        Significance significance = model.HasInformation
            ? MethodChoice.Run<Methods<TModel>, Significance>(new(model, extremes, monteCarlo), options.Method, options.Progress, token)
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

    private readonly ref struct Methods<TModel> : IMethods<Significance>
        where TModel : INullModel, allows ref struct
    {
        private readonly TModel model;
        private readonly Extremes extremes;
        private readonly MonteCarloOptions monteCarlo;

        public Methods(TModel model, Extremes extremes, MonteCarloOptions monteCarlo)
        {
            this.model = model;
            this.extremes = extremes;
            this.monteCarlo = monteCarlo;
        }

        public Cost ExactCost => model.ExactCost;

        public string PastExact => $"{model.ExactLimit} Use PValueMethod.Asymptotic or PValueMethod.MonteCarlo.";

        public PValueMethod Fallback => model.Fallback;

        // The tails overlap, so one that is under ½ is the smaller, and the other need not be computed.
        public Significance Exact(Checkpoint checkpoint)
        {
            ITails law = model.Exact(checkpoint);
            Chance first = Tail(law, extremes.LeansHigh, checkpoint);
            Chance second = extremes.TwiceSmaller && first.Value <= 0.5 ? Chance.Certain : Tail(law, !extremes.LeansHigh, checkpoint);
            return new(extremes.PValue(first, second), PValueMethod.Exact);
        }

        public Significance Approximate(PValueMethod method, Checkpoint checkpoint)
        {
            if (method == PValueMethod.MonteCarlo)
            {
                return model.Simulate(extremes, monteCarlo, checkpoint);
            }

            // Where the limit law says 0, remember that the observed arrangement is itself as extreme as it is.
            Chance p = model.Asymptotic(extremes);
            return new(p.Value > 0 ? p : Chance.FromLog(Math.Max(p.Log, -model.LogArrangements)), PValueMethod.Asymptotic);
        }

        private Chance Tail(ITails law, bool upper, Checkpoint checkpoint) =>
            upper ? law.AtLeast(extremes.High, checkpoint) : law.AtMost(extremes.Low, checkpoint);
    }
}
