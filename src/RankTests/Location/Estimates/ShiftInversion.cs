namespace RankTests;

/// <summary>
/// Inverts a test whose statistic, at a null shift, counts the candidates above that shift: the values for the sign test, their
/// pairwise averages for the signed rank, the differences for the rank sum. The estimate and the ends are order statistics of those.
/// </summary>
internal abstract class ShiftInversion
{
    /// <summary>The number of candidates, which is twice the statistic's null mean.</summary>
    protected abstract Int128 Count { get; }

    /// <summary>The statistic's null variance at a shift that equals no candidate.</summary>
    protected abstract double Variance { get; }

    protected abstract double LogArrangements { get; }

    /// <summary>Whether the null law depends on where the shift lies.</summary>
    protected abstract bool HasTies { get; }

    protected abstract Cost ExactCost { get; }

    protected abstract string ExactLimit { get; }

    public HodgesLehmannResult Estimate(HodgesLehmannOptions options, double tail, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        (ConfidenceInterval interval, PValueMethod method) = Invert(options, tail, token);
        (double below, double above) = MiddleCandidates();
        double twice = DecimalArithmetic.Subtract(below, -above, 0);
        return new()
        {
            Estimate = below == above ? below : double.IsFinite(twice) ? twice / 2 : Selection.Midpoint(below, above),
            Interval = interval,
            Method = method,
        };
    }

    /// <summary>A cheaper exact inversion with at least the same level, for when the limit law is poor.</summary>
    protected virtual ShiftInversion? Conservative(PValueMethod method) => null;

    /// <summary>The one or two in the middle.</summary>
    protected virtual (double Below, double Above) MiddleCandidates() => (Smallest((Count + 1) / 2), Smallest((Count / 2) + 1));

    /// <summary>The k-th smallest candidate, counted from 1.</summary>
    protected abstract double Smallest(Int128 k);

    /// <summary>
    /// The exact one-sided p-value of the nearest shift that has k or more candidates beyond it, at the lower or upper end.
    /// </summary>
    protected abstract double ExactTail(long k, bool lower, Checkpoint checkpoint);

    private (ConfidenceInterval, PValueMethod) Invert(HodgesLehmannOptions options, double tail, CancellationToken token) =>
        MethodChoice.Run<Methods, (ConfidenceInterval, PValueMethod)>(new(this, options, tail), options.Method, null, token);

    private ConfidenceInterval Interval(Func<bool, End> endOf, Alternative alternative)
    {
        End lower = alternative == Alternative.Less ? default : endOf(true);
        End upper = alternative == Alternative.Greater ? default : HasTies || alternative == Alternative.Less ? endOf(false) : lower;
        double? At(End end, Int128 k) => end.Rank > 0 && Smallest(k) is double value && double.IsFinite(value) ? value : null;
        return new() { Lower = At(lower, lower.Rank), Upper = At(upper, Count + 1 - upper.Rank), Level = 1 - (lower.Tail + upper.Tail) };
    }

    // The end is the first candidate beyond which the test stops rejecting.
    private End ExactEnd(double tail, bool lower, Checkpoint checkpoint)
    {
        // A tail that equals the level on paper must not miss it by a rounding error.
        bool Rejects(long k) => ExactTail(k, lower, checkpoint) <= tail * (1 + 1e-12);
        long rank = Search.CountWhile((long)Count, Rejects, ((long)NormalEnd(tail).Rank, 1));
        return rank == 0 ? default : new(rank, HasTies ? tail : Math.Min(tail, ExactTail(rank - 1, lower, checkpoint)));
    }

    // With the continuity correction, the test rejects while k + ½ ≤ Count/2 − zσ.
    private End NormalEnd(double tail)
    {
        double deviation = Math.Sqrt(Variance);
        double half = Int128.IsEvenInteger(Count) ? 0.5 : 0;
        double steps = Math.Ceiling((Quantiles.Normal(tail) * deviation) - half);
        Int128 rank = Int128.Min(((Count + 1) / 2) - (Int128)steps, Count);
        return rank <= 0 || Math.Log(tail) < -LogArrangements
            ? default
            : new(rank, HasTies ? tail : Math.Min(tail, Tails.Normal((steps + half) / deviation).Value));
    }

    private sealed class Methods(ShiftInversion test, HodgesLehmannOptions options, double tail)
        : IMethods<(ConfidenceInterval, PValueMethod)>
    {
        public Cost ExactCost => test.ExactCost;

        public string PastExact => $"{test.ExactLimit} Use PValueMethod.Asymptotic.";

        public PValueMethod Fallback => PValueMethod.Asymptotic;

        public (ConfidenceInterval, PValueMethod) Exact(Checkpoint checkpoint) =>
            (test.Interval(lower => test.ExactEnd(tail, lower, checkpoint), options.Alternative), PValueMethod.Exact);

        public (ConfidenceInterval, PValueMethod) Approximate(PValueMethod method, Checkpoint checkpoint) =>
            test.Conservative(options.Method)?.Invert(options, tail, checkpoint.Token) is (_, PValueMethod.Exact) exact
                ? exact
                : (test.Interval(_ => test.NormalEnd(tail), options.Alternative), method);
    }

    // An end's place among the candidates, counted from its own side, and the chance of missing beyond it. Rank 0 is no end.
    private readonly record struct End(Int128 Rank, double Tail);
}
