namespace RankTests;

/// <summary>Who is at risk at each time with an event: the units of its stratum whose own time is no earlier.</summary>
internal sealed class RiskSets(LifeTable life, LogRankOptions options)
{
    /// <summary>Each time's table with its weight, as one instance that is refilled.</summary>
    public IEnumerable<Stratum> Tables(CancellationToken token) => Walk(options.Weights, token).Select(time => time.Table);

    /// <summary>Each group's units and events, beside those that it expects.</summary>
    public LogRankGroup[] Groups(GroupTotals totals, CancellationToken token)
    {
        double[] expected = options.Weights == LogRankWeights.Equal
            ? [.. life.Events.Zip(totals.Excess, (events, excess) => Math.Max(0, events - excess))]
            : Expected(token);
        return [.. life.Labels.Select((label, g) => new LogRankGroup
        {
            Label = label,
            Size = life.Sizes[g],
            Events = life.Events[g],
            ExpectedEvents = expected[g],
            Z = totals.Z(g),
        })];
    }

    /// <summary>How far the whole steps of a group's events less those expected are blurred, from 0 to 1.</summary>
    /// <remarks>
    /// Which times its events take gives those expected about the variance τ² = Σ v (Λ − Λ̄)² within the strata, for the cumulative
    /// hazard Λ and the variance v of its count at each time. A normal blur leaves the share exp(−2π²τ²) of a unit lattice.
    /// </remarks>
    public double Blurred(int group, CancellationToken token)
    {
        double blur = 0;
        (int Stratum, double Hazard, double Mean, double Variance) so = (-1, 0, 0, 0);
        foreach ((int stratum, Stratum table) in Walk(LogRankWeights.Equal, token).TakeWhile(_ => blur < 1))
        {
            so = stratum == so.Stratum ? so : (stratum, 0, 0, 0);
            so.Hazard += (double)table.Counts[1] / (table.Counts[0] + table.Counts[1]);
            if (EventCount.Of(table, group).Variance is > 0 and double variance)
            {
                double off = so.Hazard - so.Mean;
                so.Variance += variance;
                so.Mean += off * variance / so.Variance;
                blur += variance * off * (so.Hazard - so.Mean);
            }
        }

        return 1 - Math.Exp(-2 * Math.PI * Math.PI * blur);
    }

    private double[] Expected(CancellationToken token)
    {
        var expected = new double[life.Sizes.Length];
        foreach ((_, Stratum table) in Walk(LogRankWeights.Equal, token))
        {
            double rate = (double)table.Counts[1] / (table.Counts[0] + table.Counts[1]);
            for (int g = 0; g < expected.Length; g++)
            {
                expected[g] += table.Sizes[g] * rate;
            }
        }

        return expected;
    }

    private IEnumerable<(int Stratum, Stratum Table)> Walk(LogRankWeights weights, CancellationToken token)
    {
        int k = life.Sizes.Length;
        LifeTable.Cell[] cells = life.Cells;
        var table = new Stratum([.. Enumerable.Range(0, k)], new long[k], new double[k], new double[2], new long[2]);
        for (int s = 0; s + 1 < life.Starts.Length; s++)
        {
            int last = life.Starts[s + 1];
            long atRisk = Enter(table, cells.AsSpan(life.Starts[s]..last));
            double failed = 0;
            for (int start = life.Starts[s], end = start; start < last; start = end)
            {
                token.ThrowIfCancellationRequested();
                long events = 0;
                for (; end < last && cells[end].Time == cells[start].Time; end++)
                {
                    events += cells[end].Events;
                }

                if (events > 0)
                {
                    Fill(table, cells.AsSpan(start..end), Weight(weights, atRisk, failed), events, atRisk);
                    yield return (s, table);

                    // 1 − S, by Kaplan and Meier.
                    failed += weights == LogRankWeights.FlemingHarrington ? (1 - failed) * events / atRisk : 0;
                }

                atRisk -= Leave(table, cells.AsSpan(start..end));
            }
        }
    }

    private static long Enter(Stratum table, ReadOnlySpan<LifeTable.Cell> cells)
    {
        long units = 0;
        foreach (LifeTable.Cell cell in cells)
        {
            table.Sizes[cell.Group] += cell.Units;
            units += cell.Units;
        }

        return units;
    }

    private static void Fill(Stratum table, ReadOnlySpan<LifeTable.Cell> cells, double weight, long events, long atRisk)
    {
        table.Scores[1] = weight;
        table.Counts[0] = atRisk - events;
        table.Counts[1] = events;
        foreach (LifeTable.Cell cell in cells)
        {
            table.Sums[cell.Group] = weight * cell.Events;
        }
    }

    private static long Leave(Stratum table, ReadOnlySpan<LifeTable.Cell> cells)
    {
        long units = 0;
        foreach (LifeTable.Cell cell in cells)
        {
            table.Sizes[cell.Group] -= cell.Units;
            table.Sums[cell.Group] = 0;
            units += cell.Units;
        }

        return units;
    }

    private double Weight(LogRankWeights weights, long atRisk, double failed) => weights switch
    {
        LogRankWeights.Gehan => atRisk,
        // The fourth powers of smaller weights would underflow.
        LogRankWeights.FlemingHarrington => Power(1 - failed, options.Rho) * Power(failed, options.Gamma) is > 1e-60 and double w ? w : 0,
        _ => 1,
    };

    private static double Power(double share, double exponent) => exponent switch
    {
        0 => 1,
        1 => share,
        _ => Math.Pow(share, exponent),
    };
}
