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

    private readonly Series series;
    private readonly CancellationToken token;
    private readonly SeriesStatistic statistic;
    private readonly LackOfFitOptions options;
    private readonly Resampling resample;
    private readonly int terms;

    public SeriesLaw(Series series, SeriesStatistic statistic, LackOfFitOptions options, Resampling resample, CancellationToken token)
    {
        this.statistic = statistic;
        this.options = options;
        this.resample = resample;
        this.series = series;
        this.token = token;
        bool needsAll = series.DifferenceVariance is not null && series.Size <= MostTerms;
        terms = needsAll ? series.Size - 1 : Math.Min(options.Terms, series.Size - 1);
    }

    public delegate Significance Resampling(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint);

    public override bool CanSimulate => true;

    private Urn Scores => field ??= Urn.Of(RowOrder.Sorted(series.Values, token), [], token);

    private long[] Cells => field ??= TieCounts.Of(series.Design);

    private bool IsFine => series.DesignCounts.All(size => size <= Math.Max(1, FineTie * series.Size));

    // The estimate only judges the limit law.
    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token) => TailEstimate.Unknown;

    // The first coefficients are a nearly normal vector, with weights √2 cos(πjx) whose third and fourth moments are known.
    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        if (!IsFine || (options.Scoring.IsRaw && (series.DifferenceVariance is null || series.Size <= MostTerms)))
        {
            return TailEstimate.Unknown;
        }

        double n = series.Size;
        (double skewness, double kurtosis) = Shape(series.Values);
        (double q, double d) = options.Leading(extremes.High, series.Size);
        Chance limit = options.LimitLaw(extremes.High, series.Size);
        double Kurtosis(double m) => Cumulants.FourthMoment(n, m * (m + 0.5) / n, m * (m + 2) / 3, kurtosis) - (m * (m + 2));
        double Skewness(double m) => skewness * skewness / n * ((1.5 * m * (m - 1)) + (1.5 * Math.Floor(m / 2)));
        double cubes = series.Design.HasTies ? series.DesignCounts.Sum(size => Math.Pow(size / n, 3)) : 1 / (n * n);
        double damping = cubes * Math.Pow(Math.PI * (d + 1), 2) / 48 * q;
        damping += options.ReachesFar ? Math.Sqrt(q * cubes) : 0;
        if (limit.Value < Promise.Overwhelming / 10)
        {
            // So far out, the limit law errs on the safe side unless the scores are skewed or long-tailed.
            double z = Math.Sqrt(q);
            var worst = new Cumulants(Math.Sqrt(Skewness(d) / 5), Math.Max(0, Kurtosis(d) / (d + 2)) + (Skewness(Math.Max(d, 2)) / 5));
            double stretch = Math.Max(1, Tails.Normal(z).Log / worst.Tail(z).P.Log);
            return new(Chance.FromLog(limit.Log / stretch), -limit.Log * (stretch - 1) / stretch);
        }

        TailEstimate expanded = ChiSquaredSeries.Tail(q, d, Kurtosis(d), Skewness(d));
        double change = expanded.P.Log - Tails.ChiSquared(q, d).Log;
        double later = d == 1 ? Skewness(2) / 24 * Math.Pow(q, 3) * Math.Exp(-q / 2) : 0;

        // The series is for one sum of squares. Where the data choose among many, it gives only the size of the change.
        double choice = options is NeymanSmoothOptions { Order: null } ? Math.Abs(change) + ((10 + (skewness * skewness)) / n) : 0;
        return new(Chance.FromLog(Math.Min(0, limit.Log + change)), expanded.Error + later + damping + choice);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        // A p-value of 0.025 has a relative error of 6%.
        if (Scores.Total <= LongestResampled && resample(extremes, settings, checkpoint) is { P.Value: >= 0.025 } plain)
        {
            return plain;
        }

        bool scoresMove = Scores.Others <= Scores.Total - Cells.Max();
        long count = Math.Min(Scores.Others, Scores.Total - Cells.Max());
        Movers? movers = !DeepSimulation.Suits(count, MovingCoefficients.Nanoseconds(terms, Cells.Length, statistic) / 2) ? null
            : scoresMove ? new(Scores.Counts, Cells)
            : new(Cells, Scores.Counts);
        extremes = movers is null ? extremes : extremes with { High = Truncated(extremes.High) };

        // These cells are still narrow beside the waves that matter.
        long[] coarse = TieCounts.Joined(series.Design, Scores.Total / 100);
        Chain Create() => movers is null
            ? new NormalCoefficients(IsFine ? null : new Loadings(coarse, terms), terms, Scores, statistic, extremes.High)
            : new TableChain<MovingCoefficients>(movers, new(movers, scoresMove, new(Cells, terms), Scores, statistic, extremes.High));
        return new DeepSimulation(Create, extremes with { Tolerance = 1e-10 }, settings, checkpoint).Run();
    }

    // The skewness and excess kurtosis, without the sorting that an urn needs.
    private static (double Skewness, double Kurtosis) Shape(ReadOnlySpan<double> values)
    {
        double mean = Vectors.Sum(values) / values.Length;
        double squares = 0;
        double cubes = 0;
        double fourthPowers = 0;
        foreach (double value in values)
        {
            double off = value - mean;
            squares += off * off;
            cubes += off * off * off;
            fourthPowers += off * off * off * off;
        }

        return (cubes / squares / Math.Sqrt(squares / values.Length), (fourthPowers / squares / squares * values.Length) - 3);
    }

    // The data's own statistic from the first coefficients alone, so that they are as extreme as themselves in the simulation.
    // If later ones decide it, the two differ widely, and the data are too rare a case to count.
    private double Truncated(double whole)
    {
        var loadings = new Loadings(Cells, terms);
        var coefficients = new double[terms];
        double common = Scores.Scores[Scores.Commonest];
        for (int cell = 0, start = 0; cell < Cells.Length; start += (int)Cells[cell++])
        {
            ReadOnlySpan<double> own = series.Values.Slice(start, (int)Cells[cell]);
            if (own.ContainsAnyExcept(common))
            {
                Vectors.AddScaled(loadings.Of(cell), Vectors.Sum(own) - (own.Length * common), coefficients);
            }
        }

        double truncated = statistic.Of(coefficients).Value;
        return Math.Abs(whole - truncated) < 0.1 ? truncated : whole;
    }
}
