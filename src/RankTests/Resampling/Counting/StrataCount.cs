namespace RankTests;

/// <summary>The exact law of a sum over strata: each one's law is counted, and they are convolved.</summary>
internal static class StrataCount
{
    private const double NanosecondsPerValue = 25;

    /// <summary>The law of the sum less its mean, in units of its deviation.</summary>
    public static ExactWay Way(IReadOnlyList<Pairing> strata, double deviation, double tolerance)
    {
        // Strata with one step share a lattice, and those with different steps multiply the number of values,
        // up to the points of any finer lattice that they all lie on.
        Dictionary<float, (double Width, double Product)> lattices = [];
        double values = 1;
        double nanoseconds = 0;
        double bytes = 0;
        double logCount = 0;
        double? finest = null;
        double range = 0;
        foreach (Pairing stratum in strata)
        {
            logCount += stratum.Copies * stratum.LogRarest;
            (Cost cost, double own) = logCount > Cost.LargestLogCount ? (Cost.Unbounded, 0) : Estimate(stratum);
            double step = stratum.Weights.Step * stratum.Scores.Step;
            nanoseconds += cost.Nanoseconds;
            bytes = Math.Max(bytes, cost.Bytes);
            if (!cost.IsFeasible)
            {
                return ExactWay.None;
            }

            finest = Lattices.CommonStep(finest ?? step, step, Math.Max(finest ?? step, step));
            for (int copy = 0; copy < stratum.Copies; copy++)
            {
                nanoseconds += NanosecondsPerValue * values * own * Math.Log2(own + 1);
                bytes = Math.Max(bytes, 72 * values * own);
                (double width, double product) = lattices.GetValueOrDefault((float)step, (0, 1));
                double before = Math.Min(width + 1, product);
                width += stratum.Steps;
                product *= Math.Min(own, (copy + own) / (copy + 1));
                lattices[(float)step] = (width, product);
                values *= Math.Min(width + 1, product) / before;
                range += stratum.Steps * step;
                values = finest > 0 ? Math.Min(values, (range / finest.Value) + 1) : values;
            }
        }

        return new(new(nanoseconds, bytes), checkpoint => Convolve(strata, deviation, tolerance, checkpoint));
    }

    /// <summary>One stratum's values less their mean, in ascending order, and numbers in proportion to their chances.</summary>
    public static (double[] Values, double[] Ways) LawOf(Pairing stratum, Checkpoint checkpoint)
    {
        Cost listing = TableListing.Estimate(stratum.Weights.Counts, stratum.Scores.Counts);
        if (WholeSums.Estimate(stratum.Weights, stratum.Scores) is { IsFeasible: true } whole && whole.Nanoseconds < listing.Nanoseconds)
        {
            return WholeSums.Count(stratum.Weights, stratum.Scores, checkpoint);
        }

        List<double> sums = [];
        List<double> logs = [];
        void Note(ReadOnlySpan<long> table, double logChance)
        {
            sums.Add(stratum.Sum(table));
            logs.Add(logChance);
        }

        TableListing.Visit(stratum.Weights.Counts.ToArray(), stratum.Scores.Counts.ToArray(), Note, checkpoint.Token);
        double likeliest = logs.Max();
        double[] values = [.. sums];
        double[] ways = [.. logs.Select(log => Math.Exp(log - likeliest))];
        Array.Sort(values, ways);
        return (values, ways);
    }

    /// <summary>A stratum's copies as that many independent values from its counted law.</summary>
    public static Pairing AsIndependent(Pairing stratum, CancellationToken token)
    {
        (double[] values, double[] ways) = LawOf(stratum, token);
        return Pairing.OfIndependent(stratum.Copies, values, ways, token);
    }

    /// <summary>The time that <see cref="LawOf"/> takes; infinite if it is past its limits.</summary>
    public static double NanosecondsOf(Pairing stratum) =>
        Estimate(stratum).Cost is { IsFeasible: true } cost ? cost.Nanoseconds : double.PositiveInfinity;

    private static (Cost Cost, double Values) Estimate(Pairing stratum)
    {
        Cost whole = WholeSums.Estimate(stratum.Weights, stratum.Scores);
        Cost listing = TableListing.Estimate(stratum.Weights.Counts, stratum.Scores.Counts);
        double tables = listing.IsFeasible ? TableListing.MostTables(stratum.Weights.Counts, stratum.Scores.Counts) : double.MaxValue;
        return whole.IsFeasible && whole.Nanoseconds < listing.Nanoseconds
            ? (whole, Math.Min(tables, stratum.Steps + 1))
            : (new(3 * listing.Nanoseconds, 80 * tables), Math.Min(tables, stratum.Steps + 1));
    }

    private static RoundedTails Convolve(IReadOnlyList<Pairing> strata, double deviation, double tolerance, Checkpoint checkpoint)
    {
        var detail = new Mixture.Detail(int.MaxValue, Rounding: 1e-12, Negligible: 0);
        Mixture? sum = null;
        int all = strata.Sum(stratum => stratum.Copies);
        int added = 0;
        foreach (Pairing stratum in strata)
        {
            (double[] values, double[] ways) = LawOf(stratum, all == 1 ? checkpoint : checkpoint.Token);
            double total = ways.Sum();
            var law = new Mixture([.. values.Zip(ways, (value, count) => new Mixture.Lump(value / deviation, 0, count / total))], 0);
            law = Mixture.Either([law], detail);
            for (int copy = 0; copy < stratum.Copies; copy++)
            {
                sum = sum?.Plus(law, detail) ?? law;
                checkpoint.Reach(++added, all);
            }
        }

        return new([.. sum!.Lumps.Select(lump => lump.Mean)], [.. sum.Lumps.Select(lump => lump.Weight)], tolerance);
    }
}
