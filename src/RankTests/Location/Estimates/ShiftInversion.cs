namespace RankTests;

/// <summary>
/// Inverts a test whose statistic, at a null shift, counts the candidates above that shift: the values for the sign test, their
/// pairwise averages for the signed rank, the differences for the rank sum. The estimate and the ends are order statistics of those.
/// </summary>
internal abstract class ShiftInversion
{
    // With no more than this, an exact law is as quick as a saddlepoint.
    private const int FewCandidates = 1000;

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

    /// <summary>The one or two in the middle.</summary>
    protected virtual (double Below, double Above) MiddleCandidates() => (Smallest((Count + 1) / 2), Smallest((Count / 2) + 1));

    /// <summary>The k-th smallest candidate, counted from 1.</summary>
    protected abstract double Smallest(Int128 k);

    /// <summary>The nearest shift that has k or more candidates beyond it at one end, as the number of candidates below it.</summary>
    protected virtual Int128 Gap(long k, bool lower) => lower ? k : Count - k;

    /// <summary>How many candidates lie beyond all that equal the k-th from one end.</summary>
    protected virtual long RunStart(long k, bool lower) => Math.Max(0, k - 1);

    /// <summary>The statistic's exact law at a gap.</summary>
    protected abstract ITails ExactLaw(Int128 gap, Checkpoint checkpoint);

    /// <summary>The law of the statistic less its mean.</summary>
    protected abstract NullLaw CentredLaw(Int128 gap);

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
    private long Rank(double tail, bool lower, Func<Int128, bool> rejects)
    {
        Dictionary<Int128, bool> known = [];
        bool Rejects(long k)
        {
            Int128 gap = Gap(k, lower);
            return known.TryGetValue(gap, out bool answer) ? answer : known[gap] = rejects(gap);
        }

        return Search.CountWhile((long)Count, Rejects, (RunStart((long)NormalEnd(tail).Rank, lower), 1));
    }

    private End ExactEnd(double tail, bool lower, Checkpoint checkpoint)
    {
        // With ties each shift has a law of its own, which is worth counting only where a saddlepoint cannot decide.
        bool screens = checkpoint.Impatient && HasTies && Count > FewCandidates;

        // A tail that equals the level on paper must not miss it by a rounding error.
        bool Rejects(Int128 gap) =>
            (screens ? PlainlyRejects(gap, tail, lower, checkpoint.Token) : null)
            ?? ExactTail(gap, lower, checkpoint) <= tail * (1 + 1e-12);
        long rank = Rank(tail, lower, Rejects);
        return rank == 0 ? default : new(rank, HasTies ? tail : Math.Min(tail, ExactTail(Gap(rank - 1, lower), lower, checkpoint)));
    }

    // Without ties the law is symmetric.
    private double ExactTail(Int128 gap, bool lower, Checkpoint checkpoint) =>
        !lower ? ExactLaw(gap, checkpoint).AtMost((double)(Count - gap), checkpoint).Value
        : HasTies ? ExactLaw(gap, checkpoint).AtLeast((double)(Count - gap), checkpoint).Value
        : ExactLaw(gap, checkpoint).AtMost((double)gap, checkpoint).Value;

    // Null if the tail is too near the level to tell.
    private bool? PlainlyRejects(Int128 gap, double tail, bool lower, CancellationToken token)
    {
        NullLaw law = CentredLaw(gap);
        foreach (double tolerance in (double[])[Promise.Usual, Promise.AsGoodAsExact])
        {
            (Chance p, double error) = law.Estimate(ExtremesAt(gap, lower), tolerance, token);
            if (Math.Abs(p.Log - Math.Log(tail)) > (5 * error) + 1e-6)
            {
                return p.Value < tail;
            }
        }

        return null;
    }

    private Extremes ExtremesAt(Int128 gap, bool lower) =>
        Extremes.Of((double)(Count - (2 * gap)) / 2, 0, lower ? Alternative.Greater : Alternative.Less, default);

    // As in the test, Auto keeps the limit law at each shift where that keeps the promise.
    private End ApproximateEnd(double tail, bool lower, PValueMethod method, CancellationToken token)
    {
        var normal = new NormalApproximation(0, Variance, ContinuityCorrection: true);
        double Tail(Int128 gap)
        {
            TailEstimate estimate = CentredLaw(gap).Estimate(ExtremesAt(gap, lower), Promise.Usual, token);
            Chance limit = normal.PValue(ExtremesAt(gap, lower));
            return (method == PValueMethod.Auto && Promise.IsKept(limit, estimate, atAnyDepth: true) ? limit : estimate.P).Value;
        }

        long rank = Rank(tail, lower, gap => Tail(gap) <= tail);
        return rank == 0 ? default : new(rank, HasTies ? tail : Math.Min(tail, Tail(Gap(rank - 1, lower))));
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

        public string PastExact => $"{test.ExactLimit} Use PValueMethod.Auto or PValueMethod.Asymptotic.";

        public (ConfidenceInterval, PValueMethod) Exact(Checkpoint checkpoint) =>
            (test.Interval(lower => test.ExactEnd(tail, lower, checkpoint), options.Alternative), PValueMethod.Exact);

        // With more candidates than a long can count, both samples have thousands of values.
        public (ConfidenceInterval, PValueMethod) Approximate(PValueMethod method, Checkpoint checkpoint)
        {
            End normal = test.NormalEnd(tail);
            bool isNormal = method != PValueMethod.Saddlepoint;
            End At(bool lower)
            {
                End end = method == PValueMethod.Asymptotic || test.Count > long.MaxValue / 2
                    ? normal
                    : test.ApproximateEnd(tail, lower, method, checkpoint.Token);
                isNormal &= end.Rank == normal.Rank || test.Gap((long)end.Rank, lower) == test.Gap((long)normal.Rank, lower);
                return isNormal ? normal : end;
            }

            ConfidenceInterval interval = test.Interval(At, options.Alternative);
            return (interval, isNormal ? PValueMethod.Asymptotic : PValueMethod.Saddlepoint);
        }
    }

    // An end's place among the candidates, counted from its own side, and the chance of missing beyond it. Rank 0 is no end.
    private readonly record struct End(Int128 Rank, double Tail);
}
