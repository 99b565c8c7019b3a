namespace RankTests;

/// <summary>The exact upper tail of Q, by listing every combination of the strata's tables.</summary>
internal sealed class TotalsListing : ITails
{
    private readonly GroupTotals totals;

    // For each stratum, the groups' centred sums and the chance of every table.
    private readonly (double[] Sums, double Chance)[][] outcomes;

    private TotalsListing(GroupTotals totals, CancellationToken token)
    {
        this.totals = totals;
        outcomes = Array.ConvertAll(totals.Deals, deal => Outcomes(deal, token));
    }

    public static ExactWay Way(GroupTotals totals)
    {
        // Each stratum has two tables or more, and the chances are plain doubles.
        if (totals.Varied > 30 || totals.LogArrangements > Cost.LargestLogCount)
        {
            return ExactWay.None;
        }

        double combinations = 1;
        double listed = 0;
        foreach ((_, long[] sizes, Urn scores) in totals.Deals)
        {
            if (!TableListing.Estimate(sizes, scores.Counts).IsFeasible)
            {
                return ExactWay.None;
            }

            double orders = Math.Exp(Math.Min(Logarithms.OfArrangements<long>(sizes), scores.LogArrangements));
            double tables = Math.Min(TableListing.MostTables(sizes, scores.Counts), orders);
            combinations *= tables;
            listed += tables;
        }

        double k = totals.Excess.Length;
        var cost = new Cost((300 * listed) + (combinations * (30 + (2 * k * k))), listed * (100 + (8 * k)));
        return new(cost, checkpoint => new TotalsListing(totals, checkpoint.Token));
    }

    public Chance AtMost(double x, Checkpoint checkpoint) => Chance.Impossible;

    public Chance AtLeast(double x, Checkpoint checkpoint)
    {
        double bound = x - Rounding.Slack(x, PermutationNull.Tolerance);
        double[][] running = [.. Enumerable.Range(0, outcomes.Length + 1).Select(_ => new double[totals.Excess.Length])];
        double inside = 0;
        double outside = 0;
        void Visit(int stratum, double chance)
        {
            if (stratum == outcomes.Length)
            {
                checkpoint.Token.ThrowIfCancellationRequested();
                (totals.Q(running[stratum]) >= bound ? ref inside : ref outside) += chance;
                return;
            }

            foreach ((double[] sums, double own) in outcomes[stratum])
            {
                running[stratum].CopyTo(running[stratum + 1], 0);
                SmallVector.Add(running[stratum + 1], 1, sums);
                Visit(stratum + 1, chance * own);
            }
        }

        Visit(0, 1);
        return Chance.FromCounts(inside, outside);
    }

    private (double[] Sums, double Chance)[] Outcomes(Stratum.Deal deal, CancellationToken token)
    {
        Urn scores = deal.Scores;
        List<(double[] Sums, double Log)> tables = [];
        void Note(ReadOnlySpan<long> table, double logChance)
        {
            var sums = new double[totals.Excess.Length];
            for (int cell = 0; cell < table.Length; cell++)
            {
                sums[deal.Groups[cell / scores.Levels]] += table[cell] * (scores.Scores[cell % scores.Levels] - scores.Mean);
            }

            tables.Add((sums, logChance));
        }

        TableListing.Visit(deal.Sizes, scores.Counts.ToArray(), Note, token);
        double likeliest = tables.Max(table => table.Log);
        double all = tables.Sum(table => Math.Exp(table.Log - likeliest));
        return [.. tables.Select(table => (table.Sums, Math.Exp(table.Log - likeliest) / all))];
    }
}
