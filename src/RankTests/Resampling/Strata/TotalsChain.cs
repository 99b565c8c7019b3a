namespace RankTests;

/// <summary>Q over strata. A state is those of the strata's own chains end to end, and they all move one vector of totals.</summary>
internal sealed class TotalsChain : Chain
{
    private readonly Totals totals;
    private readonly (Chain Chain, Part Part)[] parts;

    public TotalsChain(GroupTotals of)
    {
        totals = new(of.Inverse, of.Excess.Length);
        Size = (int)of.Deals.Sum(deal => deal.Moving);
        parts = Array.ConvertAll(of.Deals, deal =>
        {
            var part = new Part(deal, totals);
            return ((Chain)new TableChain<Part>(part.Movers, part, StepsOf(deal, Size)), part);
        });
        Steps = parts.Sum(part => part.Chain.Steps);
        StepNanoseconds = NanosecondsOf(of) / Steps;
    }

    public override int Size { get; }

    public override int Steps { get; }

    public override double StepNanoseconds { get; }

    public override double DrawNanoseconds => parts.Sum(part => part.Chain.DrawNanoseconds) + (totals.Sums.Length * totals.Sums.Length);

    /// <summary>About how long a walk takes.</summary>
    public static double NanosecondsOf(GroupTotals of)
    {
        long movers = of.Deals.Sum(deal => deal.Moving);
        double k = of.Excess.Length;
        return (k * k) + of.Deals.Sum(deal => 15 + (StepsOf(deal, movers) * (24 + (2 * k))));
    }

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        for (int i = 0, start = 0; i < parts.Length; start += parts[i++].Chain.Size)
        {
            parts[i].Chain.Draw(state.Slice(start, parts[i].Chain.Size), ref random);
        }

        return Load(state);
    }

    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        Load(state);
        for (int i = 0, start = 0; i < parts.Length; start += parts[i++].Chain.Size)
        {
            parts[i].Chain.Walk(state.Slice(start, parts[i].Chain.Size), sign, floor, ref random);
        }

        return sign * totals.Q;
    }

    // Its share of the steps of one table with all the movers, but one of each kind at least.
    private static int StepsOf(Stratum.Deal deal, long movers) => (int)Math.Clamp(deal.Moving * ((20.0 / movers) + (2.0 / 3)), 2, 1e9);

    private double Load(ReadOnlySpan<int> state)
    {
        Array.Clear(totals.Sums);
        for (int i = 0, start = 0; i < parts.Length; start += parts[i++].Chain.Size)
        {
            parts[i].Part.AddSums(state.Slice(start, parts[i].Chain.Size));
        }

        return totals.Refresh();
    }

    private sealed class Totals(double[] inverse, int k)
    {
        private readonly double[] solved = new double[k];

        /// <summary>T as it was loaded. The moves keep only V⁻T and Q up to date.</summary>
        public double[] Sums { get; } = new double[k];

        public double Q { get; private set; }

        public double Refresh()
        {
            for (int g = 0; g < k; g++)
            {
                solved[g] = SmallVector.Dot(inverse.AsSpan(g * k, k), Sums);
            }

            return Q = SmallVector.Dot(Sums, solved);
        }

        public void Transfer(int from, int to, double amount)
        {
            double before = solved[to] - solved[from];
            for (int g = 0; g < solved.Length; g++)
            {
                solved[g] += amount * (inverse[(to * k) + g] - inverse[(from * k) + g]);
            }

            Q += amount * (before + solved[to] - solved[from]);
        }
    }

    // Either a stratum's members outside its largest group move among the scores, or its scores but the commonest among the groups.
    private readonly struct Part : IMovingStatistic
    {
        private readonly Stratum.Deal deal;
        private readonly Totals totals;
        private readonly bool membersMove;
        private readonly double[] gains;

        public Part(Stratum.Deal deal, Totals totals)
        {
            this.deal = deal;
            this.totals = totals;
            Urn scores = deal.Scores;
            membersMove = deal.Moving < scores.Others;
            long longestListed = 32 * deal.Moving;
            Movers = membersMove ? new(deal.Sizes, scores.Counts, longestListed) : new(scores.Counts, deal.Sizes, longestListed);
            double origin = membersMove ? scores.Mean : scores.Scores[scores.Commonest];
            gains = Array.ConvertAll(scores.Scores.ToArray(), score => score - origin);
        }

        public Movers Movers { get; }

        public double StepNanoseconds => 4 + (2 * totals.Sums.Length);

        public double LoadNanoseconds => 2;

        public double Value => totals.Q;

        // The whole chain has loaded all its parts together.
        public void Load(ReadOnlySpan<int> places)
        {
        }

        public void AddSums(ReadOnlySpan<int> places)
        {
            double[] sums = totals.Sums;
            if (membersMove)
            {
                for (int i = 0; i < places.Length; i++)
                {
                    sums[deal.Groups[Movers.Kinds[i]]] += gains[places[i]];
                    sums[deal.Groups[Movers.Commonest]] -= gains[places[i]];
                }

                return;
            }

            double common = deal.Scores.Scores[Movers.Commonest] - deal.Scores.Mean;
            for (int cell = 0; cell < deal.Groups.Length; cell++)
            {
                sums[deal.Groups[cell]] += deal.Sizes[cell] * common;
            }

            for (int i = 0; i < places.Length; i++)
            {
                sums[deal.Groups[places[i]]] += gains[Movers.Kinds[i]];
            }
        }

        public void Move(int mover, int from, int to)
        {
            int kind = Movers.Kinds[mover];
            if (membersMove)
            {
                totals.Transfer(deal.Groups[Movers.Commonest], deal.Groups[kind], gains[to] - gains[from]);
            }
            else
            {
                totals.Transfer(deal.Groups[from], deal.Groups[to], gains[kind]);
            }
        }
    }
}
