namespace RankTests;

/// <summary>The upper tail of a sum of independent draws, to a tolerance, at any size, with any ties and at any depth.</summary>
/// <remarks>
/// A saddlepoint is smooth, and misses the lumps that ties make. So an urn is cut in two, and the tail becomes a sum over the numbers
/// that the samples take from each half. The terms in most doubt are treated likewise in turn, as in adaptive quadrature.
/// That suits few lumps, and a <see cref="LumpyTail"/> suits many, so the two take turns until one is close enough.
/// </remarks>
internal sealed class ScoreSum
{
    // In points visited, which take some 40 ns each. The most is spent only while the error is large enough to matter.
    private const long MostWork = 1_500_000;
    private const long UsualWork = 40_000;
    private const double WorkByTolerance = 150;
    private const long LeastInverted = 4000;
    private const double Harmless = 0.06;

    // More strata than this have too many combinations, and are convolved instead.
    private const int MostStrataCut = 3;

    private readonly double slack;
    private readonly double tolerance;
    private readonly CancellationToken token;
    private List<Term> open = [];
    private LogSum settled;
    private long work;
    private LumpyTail? inversion;

    // The estimate with the least error so far. Cutting can make matters worse before it makes them better.
    private TailEstimate best = TailEstimate.Unknown;

    private ScoreSum(double slack, double tolerance, CancellationToken token)
    {
        this.slack = slack;
        this.tolerance = tolerance;
        this.token = token;
    }

    private bool IsSpent => work > (best.Error <= Harmless ? Math.Min(UsualWork, WorkByTolerance / tolerance)
        : double.IsFinite(best.P.Log) ? MostWork
        : 4 * MostWork);

    /// <summary>P(T ≥ bound).</summary>
    /// <param name="draws">The parts of T.</param>
    /// <param name="bound">The bound.</param>
    /// <param name="slack">How far below it a value may lie by rounding alone.</param>
    /// <param name="tolerance">The relative error to aim for.</param>
    /// <param name="token">Cancels the work.</param>
    public static TailEstimate Tail(Draw[] draws, double bound, double slack, double tolerance, CancellationToken token)
    {
        var sum = new ScoreSum(slack, tolerance, token);
        sum.Add(draws, bound, logWeight: 0, draws.Sum(draw => draw.Copies * draw.Highest), draws.Sum(draw => draw.Copies * draw.Lowest));
        return sum.Refine();
    }

    private TailEstimate Refine()
    {
        while (true)
        {
            LogSum value = settled;
            var doubt = new LogSum();
            foreach (Term term in open)
            {
                value.Add(term.LogValue);
                doubt.Add(term.LogDoubt);
            }

            work += open.Count;
            double error = open.Count == 0 ? 0 : Math.Exp(doubt.Log - value.Log);
            best = error < best.Error || !double.IsFinite(best.Error) ? new(Chance.FromLog(Math.Min(0, value.Log)), error) : best;
            if (best.Error > tolerance && inversion?.Advance(tolerance, Math.Max(LeastInverted, 3 * work), token) is TailEstimate inverted)
            {
                best = best.OrBetter(inverted);
            }

            if (best.Error <= tolerance || IsSpent || open is [{ IsFinal: true }])
            {
                return best;
            }

            List<Term> terms = open;
            double worth = terms.Max(term => term.LogDoubt) - 1.5;
            open = [.. terms.Where(term => term.LogDoubt < worth)];
            foreach (Term term in terms.Where(term => !(term.LogDoubt < worth)))
            {
                token.ThrowIfCancellationRequested();
                Improve(term);
            }
        }
    }

    // Files a term, settled if its bound is at or beyond an end of its range.
    private void Add(Draw[] draws, double bound, double logWeight, double highest, double lowest)
    {
        if (bound <= lowest + slack)
        {
            settled.Add(logWeight);
        }
        else if (bound <= highest + slack)
        {
            double constant = draws.Sum(draw => draw.IsConstant ? draw.Copies * draw.Mean : 0);
            var term = new Term(Array.FindAll(draws, draw => !draw.IsConstant), bound - constant, highest - bound, logWeight);
            work += 20 + draws.Length;
            if (term.Headroom <= slack || term.Headroom < term.Step * (1 - 1e-6))
            {
                settled.Add(logWeight + term.Draws.Sum(draw => draw.Copies * draw.LogChanceOfHighest));
            }
            else
            {
                open.Add(term);
            }
        }
    }

    private void Improve(Term term)
    {
        if (IsSpent)
        {
            open.Add(term);
        }
        else if (term.Saddlepoint is null && !term.IsNearTheEnd)
        {
            // A term that is a small part of the whole may be the rougher.
            double logWhole = double.IsFinite(best.Error) ? best.P.Log - 1 : double.NegativeInfinity;
            term.Solve(logTail => Math.Clamp(tolerance * Math.Exp(logWhole - term.LogWeight - logTail), tolerance, 0.3), token);
            work += 100 + term.Saddlepoint!.Work;
            if (IsWhole(term) && term.Saddlepoint is { Lumps: Lumpiness lumps } root
                && root.StirlingError + LumpyTail.LeastError < tolerance)
            {
                inversion = new(root, lumps);
            }

            open.Add(term);
        }
        else if (IsWhole(term) && term.Draws.Sum(draw => draw.Copies) > MostStrataCut)
        {
            double theta = Math.Max(0, term.Saddlepoint!.Theta);
            term.Finish(StrataConvolution.Tail(term.Draws, term.Bound + term.ToLattice, slack, theta, token));
            open.Add(term);
        }
        else
        {
            Cut(term);
        }
    }

    private bool IsWhole(Term term) => term.LogWeight == 0 && settled.IsEmpty && open.Count == 0;

    private void Cut(Term term)
    {
        int chosen = term.Draws.Index().MaxBy(draw => draw.Item.Variance).Index;
        Draw draw = term.Draws[chosen];
        Draw[] others = [.. term.Draws.Select((other, i) => i == chosen ? other with { Copies = other.Copies - 1 } : other)
            .Where(other => other.Copies > 0)];
        double highest = others.Sum(other => other.Copies * other.Highest);
        double lowest = others.Sum(other => other.Copies * other.Lowest);

        // Below the mean it is the bulk that counts, not the neighbourhood of the bound.
        TiltedDraw? tilted = term.Saddlepoint is { Theta: > 0 } saddlepoint ? saddlepoint.Tilted[chosen] : null;
        var splits = new Splits(draw, term.IsNearTheEnd ? null : tilted ?? Splits.Untilted(draw), tolerance);
        work += splits.Work;
        foreach (Splits.Split split in splits.All())
        {
            if (term.Bound <= lowest + split.Lowest + slack)
            {
                settled.Add(term.LogWeight + split.LogChance);
            }
            else if (term.Bound <= highest + split.Highest + slack)
            {
                Draw[] parts = [.. others, splits.Lower(split), splits.Upper(split)];
                Add(parts, term.Bound, term.LogWeight + split.LogChance, highest + split.Highest, lowest + split.Lowest);
            }
        }
    }

    // weight × P(T ≥ bound), for a bound that lies so far below the highest value of T.
    private sealed class Term
    {
        private readonly double excess;

        public Term(Draw[] draws, double bound, double headroom, double logWeight)
        {
            Draws = draws;
            Bound = bound;
            Headroom = headroom;
            LogWeight = logWeight;
            double mean = 0;
            double ranges = 0;
            Step = draws.Length > 0 ? draws[0].Step : 0;
            foreach (Draw draw in draws)
            {
                mean += draw.Copies * draw.Mean;
                ranges += draw.Copies * draw.SquaredRanges;
                Step = Lattices.CommonStep(Step, draw.Step, Math.Max(Step, draw.Step));
            }

            // Until it is solved, the term is all or nothing, to within Hoeffding's bound.
            excess = bound - mean;
            LogValue = excess > 0 ? double.NegativeInfinity : logWeight;
            LogDoubt = logWeight - (2 * excess * excess / ranges);
        }

        public Draw[] Draws { get; }

        public double Bound { get; }

        public double Headroom { get; }

        public double Step { get; }

        /// <summary>What moves the bound to half a step below the lowest value in the tail.</summary>
        public double ToLattice => Step > 0 ? Headroom - (Step * (Math.Floor((Headroom / Step) + 1e-6) + 0.5)) : 0;

        public double LogWeight { get; }

        public double LogValue { get; private set; }

        public double LogDoubt { get; private set; }

        public Saddlepoint? Saddlepoint { get; private set; }

        public bool IsFinal { get; private set; }

        // A few scores must all come from one end of their urn. Cutting it then costs less than so steep a tilt.
        public bool IsNearTheEnd => Draws is [{ Copies: 1 } draw]
            && draw.First.Size + draw.Second.Size <= 32
            && 4 * Headroom < draw.Leverage * draw.Urn.Range;

        public void Solve(Func<double, double> tolerance, CancellationToken token)
        {
            Saddlepoint = new(Draws, excess + ToLattice, Step, tolerance, token);
            (Chance p, double error) = Saddlepoint.Tail;
            if (double.IsFinite(error))
            {
                double logSmaller = p.Value < 0.5 ? p.Log : Math.Log(Logarithms.OneLessExp(-p.Log));
                LogValue = LogWeight + p.Log;
                LogDoubt = LogWeight + (error < 0.5 ? logSmaller + Math.Log(error) : Math.Max(logSmaller, -Saddlepoint.Rate - 1));
            }
        }

        public void Finish(TailEstimate? estimate)
        {
            IsFinal = true;
            if (estimate is (Chance p, double error))
            {
                LogValue = p.Log;
                LogDoubt = p.Log + Math.Log(error);
            }
        }
    }
}
