namespace RankTests;

/// <summary>What <see cref="PValueMethod.Auto"/> does past a test's own exact law: the first way that keeps the promise.</summary>
internal static class DefaultMethod
{
    // What counting may take when a saddlepoint is close already.
    private const double NanosecondsForSums = 2e6;

    /// <summary>The limit law, counting, an approximation, or simulation, in that order.</summary>
    public static Significance Of<TModel>(TModel model, NullLaw law, Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
        where TModel : INullModel, allows ref struct
    {
        if (law.FixedMethod is PValueMethod method)
        {
            return method == PValueMethod.Asymptotic ? Limit(model, extremes) : model.Simulate(extremes, settings, checkpoint);
        }

        TailEstimate estimate = law.Estimate(extremes, Promise.Usual, checkpoint.Token);
        if (double.IsFinite(estimate.Error) && Limit(model, extremes) is var limit && Keeps(limit.P, estimate, law))
        {
            return limit;
        }

        return PastTheLimit(law, estimate, extremes, model.LogArrangements, checkpoint)
            ?? (settings.Resamples is null
                ? Possible(law.Simulate(extremes, settings, checkpoint), model.LogArrangements)
                : model.Simulate(extremes, settings, checkpoint));
    }

    /// <summary>Counting or an approximation, given a first estimate; null if simulation is better.</summary>
    public static Significance? PastTheLimit(
        NullLaw law,
        TailEstimate estimate,
        Extremes extremes,
        double logArrangements,
        Checkpoint checkpoint)
    {
        double budget = law.HasSaddlepoint && estimate.Error <= Promise.Usual ? NanosecondsForSums : Cost.Small;
        if (Counted(law.Counting, extremes, budget, checkpoint) is Significance exact)
        {
            return exact;
        }

        // So far out, a simulation is rougher than any saddlepoint.
        estimate = law.Refine(estimate, extremes, checkpoint.Token);
        bool isFarSum = law.HasSaddlepoint && estimate.P.Value < Promise.Overwhelming / 10;
        return Keeps(estimate.P, estimate, law) || isFarSum || !law.CanSimulate ? Approximated(estimate, logArrangements) : null;
    }

    /// <summary>The saddlepoint as it is asked for by name: for any sum of scores, and wherever Auto would rely on it.</summary>
    public static Significance? Saddlepoint(NullLaw law, Extremes extremes, double logArrangements, CancellationToken token)
    {
        TailEstimate estimate = law.Refine(law.Estimate(extremes, Promise.Usual / 4, token), extremes, token);
        bool serves = law.HasSaddlepoint || Keeps(estimate.P, estimate, law) || (law.FixedMethod is null && !law.CanSimulate);
        return serves ? Approximated(estimate, logArrangements) : null;
    }

    /// <summary>A p-value that can stand in for an exact one whose cost is not known beforehand, if one is quickly found.</summary>
    public static Significance? AsGoodAsExact(NullLaw law, Extremes extremes, CancellationToken token) =>
        law.Estimate(extremes, Promise.AsGoodAsExact, token) is { Error: <= Promise.AsGoodAsExact } estimate
            ? new(estimate.P, PValueMethod.Saddlepoint)
            : null;

    /// <summary>For a sum of scores that is wanted to a tolerance: an estimate if that is close enough, and else a count.</summary>
    public static Significance Closely(
        NullLaw law, ExactWay own, Extremes extremes, Func<Chance, double> tolerance, CancellationToken token)
    {
        ExactWay counting = ExactWay.Cheapest(own, law.Counting);
        if (Counted(counting, extremes, NanosecondsForSums / 4, token) is Significance quick)
        {
            return quick;
        }

        TailEstimate estimate = law.Estimate(extremes, Promise.Closest, token);
        return (estimate.Error <= tolerance(estimate.P) ? null : Counted(counting, extremes, Cost.Small, token))
            ?? new(estimate.P, PValueMethod.Saddlepoint);
    }

    /// <summary>Where the limit law says 0, remember that the observed arrangement is itself as extreme as it is.</summary>
    public static Significance Limit<TModel>(TModel model, Extremes extremes)
        where TModel : INullModel, allows ref struct
    {
        Chance p = model.Asymptotic(extremes);
        return p.Value > 0 ? new(p, PValueMethod.Asymptotic) : Underflowed(p, model.LogArrangements);
    }

    /// <summary>The p-value that stands for a limit law's 0.</summary>
    public static Significance Underflowed(Chance p, double logArrangements) =>
        new(Chance.FromLog(Math.Max(p.Log, -logArrangements)), PValueMethod.Asymptotic);

    private static bool Keeps(Chance reported, TailEstimate truth, NullLaw law) =>
        Promise.IsKept(reported, truth, law.IsPromisedAtAnyDepth);

    private static Significance Approximated(TailEstimate estimate, double logArrangements) =>
        Possible(new(estimate.P, PValueMethod.Saddlepoint) { IsBound = estimate.IsBound }, logArrangements);

    private static Significance Possible(Significance found, double logArrangements) =>
        found.P.Log >= -logArrangements ? found : found with { P = Chance.FromLog(-logArrangements) };

    private static Significance? Counted(ExactWay counting, Extremes extremes, double budget, Checkpoint checkpoint)
    {
        if (!counting.Cost.IsSmall || counting.Cost.Nanoseconds > budget)
        {
            return null;
        }

        try
        {
            Checkpoint impatient = checkpoint with { Impatient = true };
            return Significance.Exact(counting.Law(impatient), extremes, impatient);
        }
        catch (TooCostlyException)
        {
            return null;
        }
    }
}
