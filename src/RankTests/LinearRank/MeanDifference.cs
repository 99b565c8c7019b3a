namespace RankTests;

/// <summary>A difference of means is a sum of scores, so Auto need not resample it when the arrangements are too many to visit.</summary>
internal static class MeanDifference
{
    /// <summary>If not, the arrangements must be visited or drawn.</summary>
    public static bool Serves(PermutationOptions options, double[] values, PermutationScheme scheme, CancellationToken token)
    {
        bool isPastVisiting = options.MonteCarlo?.Resamples is null && scheme.LogCount > Math.Log(MonteCarloOptions.Default.ResampleCount);
        return (options.Method == PValueMethod.Saddlepoint || (options.Method == PValueMethod.Auto && isPastVisiting))
            && !options.KeepNullSample
            && scheme.Moves(values)
            && !OutlyingValues.SwampTheRest(values, token);
    }

    /// <summary>Takes two samples one after the other, measured from one of their values, and the size of the first.</summary>
    public static Significance OfSamples(double[] values, int m, PermutationOptions options, CancellationToken token)
    {
        double[] scores = Scaled(values);
        var urn = Urn.Of(scores, [], token);
        DoubleDouble excess = scores.Take(m).Aggregate((DoubleDouble)0, (sum, score) => sum + (score - urn.Mean));
        return Test(Pairing.OfSample(m, urn), excess.Value, Logarithms.OfBinomial(values.Length, m), options, token);
    }

    public static Significance OfPairs(double[] differences, PermutationOptions options, CancellationToken token)
    {
        double[] scores = Scaled(differences);
        var sizes = Urn.Of([.. scores.Where(score => score != 0).Select(Math.Abs)], [], token);
        DoubleDouble sum = scores.Aggregate((DoubleDouble)0, (total, score) => total + score);
        var tosses = Pairing.OfTosses(sizes.Scores.ToArray(), sizes.Counts.ToArray());
        return Test(tosses, sum.Value / 2, sizes.Total * Math.Log(2), options, token);
    }

    // By a power of 2, so that no moment overflows and nothing is rounded.
    private static double[] Scaled(double[] values)
    {
        int exponent = Math.ILogB(values.Max(Math.Abs));
        return Array.ConvertAll(values, value => Math.ScaleB(value, -exponent));
    }

    private static Significance Test(
        Pairing pairing,
        double excess,
        double logArrangements,
        PermutationOptions options,
        CancellationToken token)
    {
        var law = new LinearLaw([pairing], 0, 1, PermutationNull.Tolerance);
        double z = excess / Math.Sqrt(pairing.Variance);
        var extremes = Extremes.Of(z, 0, options.Direction, options.TwoSidedRule);
        Significance? quick = options.Method == PValueMethod.Saddlepoint
            ? DefaultMethod.Saddlepoint(law, extremes, logArrangements, token)
            : DefaultMethod.PastTheLimit(law, law.Estimate(extremes, Promise.Usual, token), extremes, logArrangements, token);
        Significance significance = quick ?? law.Simulate(extremes, options.MonteCarlo ?? MonteCarloOptions.Default, token);
        options.Progress?.Report(1);
        return significance;
    }
}
