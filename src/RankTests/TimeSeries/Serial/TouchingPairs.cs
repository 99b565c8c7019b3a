namespace RankTests;

/// <summary>The tails of the sum of the products of neighbours, for a few values scattered round a long circle of zeros.</summary>
/// <remarks>
/// Random orders would hardly ever bring two of them together. But the number j of pairs that touch is hypergeometric, and given j, they
/// are any j of the m gaps between the values in a random order. So only that much is simulated, for every j at once.
/// </remarks>
internal sealed class TouchingPairs(double[] values, long size)
{
    private const int Work = 1_000_000;

    private readonly int[] gaps = [.. Enumerable.Range(0, values.Length)];
    private readonly double[] standing = new double[values.Length];
    private readonly int[] placedIn = new int[values.Length];

    /// <param name="extremes">The tails of the sum, with any slack for rounding taken in.</param>
    /// <param name="settings">The seed.</param>
    /// <param name="checkpoint">Cancels the work.</param>
    public Significance Run(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        // Beyond twice the pairs that typical products need, and then some, the chances are negligible.
        int m = values.Length;
        double typical = Math.Pow(values.Average(Math.Abs), 2);
        double reach = new[] { extremes.Low, extremes.High }.Where(double.IsFinite).Max(Math.Abs);
        int most = (int)Math.Min(m - 1, (2 * reach / typical) + 20);
        int resamples = Math.Clamp(Work / most, 2000, 100_000);
        var lows = new int[most + 1];
        var highs = new int[most + 1];
        var random = new RandomStream(settings.Seed, -1);
        for (int resample = 1; resample <= resamples; resample++)
        {
            checkpoint.Reach(resample, resamples);
            Draw(resample, extremes, lows, highs, ref random);
        }

        (Chance lower, double lowerError) = Tail(lows, resamples);
        (Chance upper, double upperError) = Tail(highs, resamples);
        bool isMissed = (extremes.TwiceSmaller ? Chance.Min(lower, upper) : lower.Plus(upper)) == Chance.Impossible;
        double error = extremes.TwiceSmaller ? 2 * (lower.Log < upper.Log ? lowerError : upperError) : double.Hypot(lowerError, upperError);

        // The sum needs at least so many pairs, if all are of the largest values.
        int fewest = (int)Math.Min(m - 1, reach / Math.Pow(values.Max(Math.Abs), 2));
        Chance p = isMissed ? Chance.FromLog(LogChance(fewest) + Math.Log(3.0 / resamples)) : extremes.PValue(lower, upper);
        var summary = new MonteCarloSummary { Resamples = resamples, Seed = settings.Seed, StandardError = error };
        return new(p, PValueMethod.MonteCarlo, summary) { IsBound = isMissed };
    }

    private double LogChance(int pairs) => Logarithms.OfHypergeometric(size - 1, values.Length, values.Length - 1, pairs);

    private (Chance P, double Error) Tail(int[] hits, int resamples)
    {
        var sum = new LogSum();
        double error = 0;
        for (int pairs = 0; pairs < hits.Length; pairs++)
        {
            double share = (double)hits[pairs] / resamples;
            sum.Add(LogChance(pairs) + Math.Log(share));
            error += Math.Exp(LogChance(pairs)) * Math.Sqrt(share * (1 - share) / resamples);
        }

        return (Chance.FromLog(Math.Min(0, sum.Log)), error);
    }

    // Closes one gap after another. A value is drawn for a place only when a gap beside it closes.
    private void Draw(int resample, Extremes extremes, int[] lows, int[] highs, ref RandomStream random)
    {
        random.Shuffle<int>(gaps, lows.Length - 1, default);
        double sum = 0;
        for (int pairs = 0, drawn = 0; pairs < lows.Length; pairs++)
        {
            lows[pairs] += sum <= extremes.Low ? 1 : 0;
            highs[pairs] += sum >= extremes.High ? 1 : 0;
            double product = 1;
            foreach (int place in (ReadOnlySpan<int>)[gaps[pairs], (gaps[pairs] + 1) % values.Length])
            {
                if (placedIn[place] != resample)
                {
                    random.Shuffle(values.AsSpan(drawn), 1, default);
                    standing[place] = values[drawn++];
                    placedIn[place] = resample;
                }

                product *= standing[place];
            }

            sum += product;
        }
    }
}
