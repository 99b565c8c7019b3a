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
        ConfidenceInterval? exact = TryExact(options, tail, token) ?? Conservative(options.Method)?.TryExact(options, tail, token);
        double below = Smallest((Count + 1) / 2);
        double above = Smallest((Count / 2) + 1);
        double twice = DecimalArithmetic.Subtract(below, -above, 0);
        return new()
        {
            Estimate = below == above ? below : double.IsFinite(twice) ? twice / 2 : Selection.Midpoint(below, above),
            Interval = exact ?? Interval(_ => NormalEnd(tail), options.Alternative),
            Method = exact is null ? PValueMethod.Asymptotic : PValueMethod.Exact,
        };
    }

    /// <summary>A cheaper exact inversion with at least the same level, for when the limit law is poor.</summary>
    protected virtual ShiftInversion? Conservative(PValueMethod method) => null;

    /// <summary>The k-th smallest candidate, counted from 1.</summary>
    protected abstract double Smallest(Int128 k);

    /// <summary>
    /// The exact one-sided p-value of the nearest shift that has k or more candidates beyond it, at the lower or upper end.
    /// </summary>
    protected abstract double ExactTail(long k, bool lower, Checkpoint checkpoint);

    // The method is chosen as for a p-value.
    private ConfidenceInterval? TryExact(HodgesLehmannOptions options, double tail, CancellationToken token)
    {
        bool named = options.Method == PValueMethod.Exact;
        try
        {
            if (options.Method != PValueMethod.Asymptotic && Significance.Affords(options.Method, ExactCost))
            {
                return Interval(lower => ExactEnd(tail, lower, new(null, token) { Impatient = !named }), options.Alternative);
            }
        }
        catch (TooCostlyException)
        {
            // Some shift's ties proved too much work.
        }

        return named ? throw Significance.TooLarge(ExactLimit, "PValueMethod.Asymptotic") : null;
    }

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

    // An end's place among the candidates, counted from its own side, and the chance of missing beyond it. Rank 0 is no end.
    private readonly record struct End(Int128 Rank, double Tail);
}
