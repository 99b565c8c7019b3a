namespace RankTests;

/// <summary>
/// A lack-of-fit statistic past its exact law: how far its limit law can be trusted, and how to simulate it to any depth.
/// </summary>
internal sealed class SeriesLaw : NullLaw
{
    public const int MostTerms = 160;

    // Averaging within ties of x damps the coefficients, which makes a limit law conservative. The loss is negligible
    // while no tie holds more than this share of the rows.
    private const double FineTie = 0.02;

    // Up to this length, 9,999 whole series take some 50 ms. They are kept for other series with the same ties.
    private const int LongestResampled = 500;

    private readonly Urn scores;
    private readonly double[] observed;
    private readonly long[] cells;
    private readonly SeriesStatistic statistic;
    private readonly LackOfFitOptions options;
    private readonly Resampling resample;
    private readonly int terms;

    public SeriesLaw(Series series, SeriesStatistic statistic, LackOfFitOptions options, Resampling resample, CancellationToken token)
    {
        this.statistic = statistic;
        this.options = options;
        this.resample = resample;
        scores = Urn.Of(RowOrder.Sorted(series.Values, token), [], token);
        observed = [.. series.Values];
        cells = TieCounts.Of(series.Design);
        terms = series.DifferenceVariance is null ? Math.Min(options.Terms, series.Size - 1) : series.Size - 1;
    }

    public delegate Significance Resampling(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint);

    public override bool CanSimulate => true;

    private bool IsFine => cells.Max() <= Math.Max(1, FineTie * scores.Total);

    // The estimate only judges the limit law.
    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token) => TailEstimate.Unknown;

    // The first coefficients are a nearly normal vector, with weights √2 cos(πjx) whose third and fourth moments are known.
    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        if (!options.HasLimitLaw || !IsFine || options.Scoring.IsRaw)
        {
            return TailEstimate.Unknown;
        }

        double n = scores.Total;
        double q = extremes.High;
        double d = options.LeadingTerms;
        Chance limit = options.LimitLaw(q);
        double Kurtosis(double m) => Cumulants.FourthMoment(n, m * (m + 0.5) / n, m * (m + 2) / 3, scores) - (m * (m + 2));
        double Skewness(double m) => scores.Skewness * scores.Skewness / n * ((1.5 * m * (m - 1)) + (1.5 * Math.Floor(m / 2)));
        double damping = cells.Sum(size => Math.Pow(size / n, 3)) * Math.Pow(Math.PI * (d + 1), 2) / 48 * q;
        if (limit.Value < Promise.Overwhelming / 10)
        {
            // So far out, the limit law errs on the safe side unless the scores are skewed or long-tailed.
            double z = Math.Sqrt(q);
            var worst = new Cumulants(Math.Sqrt(Skewness(d) / 5), Math.Max(0, Kurtosis(d) / (d + 2)) + (Skewness(Math.Max(d, 2)) / 5));
            double stretch = Math.Max(1, Tails.Normal(z).Log / worst.Tail(z).P.Log);
            return new(Chance.FromLog(limit.Log / stretch), -limit.Log * (stretch - 1) / stretch);
        }

        TailEstimate series = ChiSquaredSeries.Tail(q, d, Kurtosis(d), Skewness(d));
        double change = series.P.Log - Tails.ChiSquared(q, d).Log;
        double later = d == 1 ? Skewness(2) / 24 * Math.Pow(q, 3) * Math.Exp(-q / 2) : 0;
        return new(Chance.FromLog(Math.Min(0, limit.Log + change)), series.Error + later + damping);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        // A p-value of 0.025 has a relative error of 6%.
        if (scores.Total <= LongestResampled && resample(extremes, settings, checkpoint) is { P.Value: >= 0.025 } plain)
        {
            return plain;
        }

        bool scoresMove = scores.Others <= scores.Total - cells.Max();
        long count = Math.Min(scores.Others, scores.Total - cells.Max());
        Movers? movers = !DeepSimulation.Suits(count, MovingCoefficients.Nanoseconds(terms, cells.Length, statistic) / 2) ? null
            : scoresMove ? new(scores.Counts, cells)
            : new(cells, scores.Counts);
        extremes = movers is null ? extremes : extremes with { High = Truncated(extremes.High) };
        Chain Create() => movers is null
            ? new NormalCoefficients(IsFine ? null : new Loadings(Coarsened(), terms), terms, scores, statistic, extremes.High)
            : new TableChain<MovingCoefficients>(movers, new(movers, scoresMove, new(cells, terms), scores, statistic, extremes.High));
        return new DeepSimulation(Create, extremes with { Tolerance = 1e-10 }, settings, checkpoint).Run();
    }

    // The data's own statistic from the first coefficients alone, so that they are as extreme as themselves in the simulation.
    // If later ones decide it, the two differ widely, and the data are too rare a case to count.
    private double Truncated(double whole)
    {
        var loadings = new Loadings(cells, terms);
        var coefficients = new double[terms];
        double common = scores.Scores[scores.Commonest];
        for (int cell = 0, start = 0; cell < cells.Length; start += (int)cells[cell++])
        {
            ReadOnlySpan<double> own = observed.AsSpan(start, (int)cells[cell]);
            if (own.ContainsAnyExcept(common))
            {
                Vectors.AddScaled(loadings.Of(cell), Vectors.Sum(own) - (own.Length * common), coefficients);
            }
        }

        double truncated = statistic.Of(coefficients).Value;
        return Math.Abs(whole - truncated) < 0.1 ? truncated : whole;
    }

    // Neighbouring small ties are joined, into cells that are still narrow beside the waves that matter.
    private long[] Coarsened()
    {
        List<long> joined = [0];
        foreach (long size in cells)
        {
            if (joined[^1] > 0 && joined[^1] + size > scores.Total / 100)
            {
                joined.Add(0);
            }

            joined[^1] += size;
        }

        return [.. joined];
    }
}
