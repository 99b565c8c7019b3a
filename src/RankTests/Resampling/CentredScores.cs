namespace RankTests;

/// <summary>Scores less their stratum's mean, from which the linear and quadratic permutation tests are made.</summary>
internal sealed class CentredScores
{
    private readonly double[] values;
    private readonly double[] means;
    private readonly double[] squares;
    private readonly Urn?[] urns;

    /// <summary>Takes over the scores. They lie stratum after stratum, each in an order that owes nothing to that of the rows.</summary>
    public CentredScores(double[] scores, params int[] strata)
    {
        values = scores;
        means = new double[strata.Length];
        squares = new double[strata.Length];
        urns = new Urn?[strata.Length];
        for (int s = 0, start = 0; s < strata.Length; start += strata[s++])
        {
            Span<double> stratum = scores.AsSpan(start, strata[s]);
            double before = Vectors.Dot(stratum, stratum);
            means[s] = Sum(stratum).Value / stratum.Length;
            foreach (ref double score in stratum)
            {
                score -= means[s];
            }

            // Scores that differ only by the rounding of their averages are constant.
            squares[s] = Vectors.Dot(stratum, stratum) is double after && after > 1e-28 * before ? after : 0;
        }
    }

    /// <summary>
    /// Tests T = Σ weight × the cell's sum of scores. E T and Var T are (3.82) and (3.85) of Henderson, added over the strata.
    /// </summary>
    /// <param name="scheme">The cells.</param>
    /// <param name="weights">Each cell's weight.</param>
    /// <param name="sums">Each cell's observed sum of scores, before centring.</param>
    /// <param name="options">The direction and the method.</param>
    /// <param name="approximation">The limit law.</param>
    /// <param name="token">Cancels the work.</param>
    public (double? Z, Significance Significance) TestLinear(
        PermutationScheme scheme,
        double[] weights,
        double[] sums,
        DirectionalTestOptions options,
        Approximation approximation,
        CancellationToken token)
    {
        (double[] centred, double deviation, double observed) = Centre(scheme, weights, sums, token);
        double z = deviation > 0 ? observed / deviation : 0;
        PermutationNull model = LinearNull(scheme, weights, centred, deviation, approximation, token);
        return (deviation > 0 ? z : null, model.Test(options.ExtremesOf(z, 0), options, token));
    }

    /// <summary>The null model of that test's z.</summary>
    public PermutationNull LinearNull(PermutationScheme scheme, double[] weights, Approximation approximation, CancellationToken token)
    {
        (double[] centred, double deviation, _) = Centre(scheme, weights, new double[weights.Length], token);
        return LinearNull(scheme, weights, centred, deviation, approximation, token);
    }

    private PermutationNull LinearNull(
        PermutationScheme scheme,
        double[] weights,
        double[] centred,
        double deviation,
        Approximation approximation,
        CancellationToken token)
    {
        int[] sizes = [.. scheme.Strata.SelectMany(cells => cells)];
        double[] scaled = [.. centred.Select(weight => deviation > 0 ? weight / deviation : 0)];
        var normal = new NormalApproximation(0, deviation * deviation, approximation.ContinuityCorrection);
        Chance Normal(Extremes extremes) =>
            normal.PValue(extremes with { Low = extremes.Low * deviation, High = extremes.High * deviation });

        // With two cells, z is a multiple of the smaller cell's sum.
        int small = sizes is [int first, int second] && first > second ? 1 : 0;
        double[] Gains() => [.. values.Select(score => score * (scaled[small] - scaled[1 - small]))];
        return new(values, scheme, () => arrangement => WeightedSum(arrangement, sizes, scaled))
        {
            HasInformation = deviation > 0,
            LimitLaw = approximation.LimitLaw ?? Normal,
            CreateLaw = () => LawOf(Pairings(scheme, weights, token)),
            Shortcut = scheme.Strata is [[_, _]]
                ? (
                    () => SubsetSums.Estimate(values, sizes[small]),
                    checkpoint => new SubsetSums(Gains(), sizes[small], checkpoint),
                    TwoSampleLimit)
                : null,
        };
    }

    /// <summary>Tests Q = (N − 1) Σ nᵢ (āᵢ − ā)² / Σ (a − ā)² for the groups of one stratum, whose limit law is χ² with k − 1.</summary>
    /// <param name="sample">The groups.</param>
    /// <param name="ranked">What is scored, tagged by group.</param>
    /// <param name="scores">The scores in ascending order of that, which are taken over.</param>
    /// <param name="options">The method.</param>
    /// <param name="token">Cancels the work.</param>
    public static (double Statistic, Significance Significance) TestGroups(
        GroupedSample sample,
        RankedSample ranked,
        double[] scores,
        TestOptions options,
        CancellationToken token)
    {
        double[] sums = ranked.SumByTag(scores, sample.Sizes.Length, token);
        return new CentredScores(scores, scores.Length).TestGroups(sample.Sizes, sums, options, token);
    }

    private (double Statistic, Significance Significance) TestGroups(
        ReadOnlySpan<int> sizes,
        double[] sums,
        TestOptions options,
        CancellationToken token)
    {
        double scale = squares[0] > 0 ? (values.Length - 1) / squares[0] : 0;
        double statistic = scale * sizes.ToArray().Zip(sums, (size, sum) => Math.Pow(sum - (size * means[0]), 2) / size).Sum();
        int[] ascending = [.. sizes.ToArray().Order()];
        double Between(ReadOnlySpan<double> arrangement)
        {
            double between = 0;
            foreach (int size in ascending)
            {
                double sum = Vectors.Sum(arrangement[..size]);
                between += sum * sum / size;
                arrangement = arrangement[size..];
            }

            return scale * between;
        }

        var model = new PermutationNull(values, new([ascending]), () => Between)
        {
            HasInformation = scale > 0 && ascending[^1] > 1,
            LimitLaw = extremes => Tails.ChiSquared(extremes.High, ascending.Length - 1),
            CreateLaw = () => GroupsLaw.Of(ascending.Select(size => (long)size), UrnOf(0, 0, values.Length, token)),
        };
        return (statistic, model.Test(Extremes.AtLeast(statistic), options, token));
    }

    private static string TwoSampleLimit =>
        "The exact distribution reaches about 22 v 22 for real-valued scores, and 100 v 100 or more for whole numbers or few values.";

    private static NullLaw LawOf(Pairing[] strata) =>
        strata is [{ Copies: 1 }] || Array.TrueForAll(strata, stratum => stratum.IsDraw && stratum.Scores.Total > 2)
            ? new LinearLaw(strata, 0, 1, PermutationNull.Tolerance)
            : new StrataLaw(strata);

    private static DoubleDouble Sum(ReadOnlySpan<double> terms)
    {
        DoubleDouble sum = 0;
        foreach (double term in terms)
        {
            sum += term;
        }

        return sum;
    }

    private static double WeightedSum(ReadOnlySpan<double> arrangement, int[] sizes, double[] weights)
    {
        if (sizes.Length == arrangement.Length)
        {
            return Vectors.Dot(arrangement, weights);
        }

        double total = 0;
        for (int cell = 0, start = 0; cell < sizes.Length; start += sizes[cell++])
        {
            total += weights[cell] * Vectors.Sum(arrangement.Slice(start, sizes[cell]));
        }

        return total;
    }

    // Kept, since many tests may share the scores.
    private Urn UrnOf(int stratum, int start, int length, CancellationToken token) =>
        urns[stratum] ??= Urn.Of(values.AsSpan(start, length), [], token);

    // The strata that vary, with those that are alike made one.
    private Pairing[] Pairings(PermutationScheme scheme, double[] weights, CancellationToken token)
    {
        List<Pairing> pairings = [];
        for (int s = 0, first = 0, start = 0; s < means.Length; s++)
        {
            long[] cells = Array.ConvertAll(scheme.Strata[s], size => (long)size);
            int length = (int)cells.Sum();
            if (squares[s] > 0 && Urn.Of(weights.AsSpan(first, cells.Length), cells, token) is { Levels: > 1 } varied)
            {
                pairings.Add(new(varied, UrnOf(s, start, length, token)));
            }

            first += cells.Length;
            start += length;
        }

        return pairings.Count == 1 ? [.. pairings] : Pairing.Gathered(pairings);
    }

    // The weights less their stratum's mean, the deviation of T, and the observed T − E T.
    private (double[] Weights, double Deviation, double Observed) Centre(
        PermutationScheme scheme,
        double[] weights,
        double[] sums,
        CancellationToken token)
    {
        var centred = new double[weights.Length];
        double variance = 0;
        double observed = 0;
        for (int s = 0, first = 0; s < means.Length; first += scheme.Strata[s++].Length)
        {
            int[] cells = scheme.Strata[s];
            double size = cells.Sum();
            double offset = cells.Select((count, c) => count * (weights[first + c] - weights[first])).Sum() / size;
            for (int c = 0; c < cells.Length && squares[s] > 0; c++)
            {
                token.ThrowIfCancellationRequested();
                double weight = centred[first + c] = weights[first + c] - weights[first] - offset;
                variance += cells[c] * weight * weight * squares[s] / (size - 1);
                observed += weight * (sums[first + c] - (cells[c] * means[s]));
            }
        }

        return (centred, Math.Sqrt(variance), observed);
    }

    /// <summary>The limit law of a linear test: by default the normal law of z, uncorrected.</summary>
    internal readonly record struct Approximation(bool ContinuityCorrection = false, Func<Extremes, Chance>? LimitLaw = null);
}
