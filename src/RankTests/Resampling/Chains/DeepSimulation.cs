namespace RankTests;

/// <summary>A Monte Carlo p-value without a floor: plain resampling while that finds enough hits, and otherwise splitting.</summary>
/// <remarks>The effort is reckoned from sizes, never timed, and each run has its own stream, so threads change nothing.</remarks>
internal sealed class DeepSimulation(Func<Chain> chains, Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
{
    /// <summary>The longest that one walk may take, if the promise is to be kept in time.</summary>
    public const double LongestWalk = 9000;

    private const double PlainNanoseconds = 35e6;
    private const double SplittingNanoseconds = 130e6;

    // For relative errors of 4% and 6%.
    private const int AmpleHits = 600;
    private const int EnoughHits = 300;

    private const int Batch = 500;
    private const int Runs = 8;
    private const int SmallestCrowd = 64;

    // The scout's estimate is all that is needed below the first, and it gives up at the second.
    private static readonly double LogOverwhelming = Math.Log(1e-13);
    private static readonly double LogFloor = Math.Log(1e-30);

    private readonly Chain chain = chains();
    private int resamples;

    /// <summary>Whether so many items can be moved at so many nanoseconds each.</summary>
    public static bool Suits(long movers, double stepNanoseconds) => movers * stepNanoseconds * 2 / 3 <= LongestWalk;

    public Significance Run()
    {
        Hits hits = Resample();
        if (hits.Total >= EnoughHits)
        {
            return hits.Conclude(resamples, settings.Seed);
        }

        bool high = extremes.TwiceSmaller ? hits.Highs <= hits.Lows : double.IsFinite(extremes.High);
        bool low = extremes.TwiceSmaller ? !high : double.IsFinite(extremes.Low);
        double time = SplittingNanoseconds / (high && low ? 2 : 1);
        Tail upper = high ? Split(1, extremes.High, time) : new(0, 0, false);
        Tail lower = low ? Split(-1, -extremes.Low, time) : new(0, 0, false);

        // A side that was not reached counts only if neither was.
        bool isBound = !upper.Reached && !lower.Reached;
        Tail[] sides = isBound ? [upper.P > lower.P ? upper : lower] : [.. new[] { upper, lower }.Where(side => side.Reached)];
        int factor = extremes.TwiceSmaller ? 2 : 1;
        double error = factor * Math.Sqrt(sides.Sum(side => side.Error * side.Error));
        var summary = new MonteCarloSummary { Resamples = resamples, Seed = settings.Seed, StandardError = error };
        double p = Math.Min(1, factor * sides.Sum(side => side.P));
        return new(Chance.FromValue(p), PValueMethod.MonteCarlo, summary) { IsBound = isBound };
    }

    // Stops when it has ample hits, or when it plainly will not get enough.
    private Hits Resample()
    {
        var hits = new Hits(extremes);
        var random = new RandomStream(settings.Seed, -1);
        var state = new int[chain.Size];
        var statistics = new double[Batch];
        double most = PlainNanoseconds / chain.DrawNanoseconds;
        while (resamples < most && hits.Total < AmpleHits && (hits.Total + 4) * most >= 0.7 * EnoughHits * resamples)
        {
            foreach (ref double statistic in statistics.AsSpan())
            {
                checkpoint.Token.ThrowIfCancellationRequested();
                statistic = chain.Draw(state, ref random);
            }

            hits.Count(statistics);
            resamples += Batch;
        }

        checkpoint.Reach(0.2);
        return hits;
    }

    private Tail Split(int sign, double statistic, double time)
    {
        double bound = statistic - Rounding.Slack(statistic, extremes.Tolerance);
        Splitting RunOf(Chain own, int crowd, int run, double logFloor) =>
            Splitting.Run(own, sign, bound, crowd, logFloor, new(settings.Seed, -2 - (2 * run) - ((sign + 1) / 2)), checkpoint.Token);

        // A crowd costs this much for each member and halving.
        double each = (60 + chain.DrawNanoseconds + (chain.Steps * chain.StepNanoseconds)) / 2;
        int scouts = (int)Math.Clamp(time / 1000 / each, SmallestCrowd, 8 * SmallestCrowd);
        Splitting scout = RunOf(chain, scouts, run: 0, LogFloor);
        resamples += scout.States;
        if (scout.Log < LogOverwhelming)
        {
            double p = Math.Exp(scout.Log + (scout.Reached ? 0 : 2));
            return new(p, p * Math.Sqrt(-3 * scout.Log / scouts), scout.Reached);
        }

        Tail Pass(double members, int first)
        {
            int crowd = (int)Math.Max(SmallestCrowd, members / Runs);
            var runs = new Splitting[Runs];
            int taken = -1;
            void Work(int thread)
            {
                for (int run; (run = Interlocked.Increment(ref taken)) < Runs;)
                {
                    runs[run] = RunOf(chains(), crowd, first + run, Math.Min(LogOverwhelming, scout.Log) - 3);
                }
            }

            Threads.Run(Threads.Count(settings.MaxDegreeOfParallelism, Runs), Work, () => Interlocked.Exchange(ref taken, Runs));
            resamples += runs.Sum(run => run.States);
            return Combine(runs);
        }

        // The squared relative error is about twice the halvings over the crowd, but more where ties make a cut take nearly all.
        double halvings = Math.Max(6, -scout.Log / Math.Log(2)) + (scout.Reached ? 0 : 10);
        double aim = halvings < 16 ? 0.05 : 0.12;
        double affordable = time / (halvings * each);
        double wanted = Math.Min(affordable, 2 * halvings / (aim * aim));
        Tail tail = Pass(wanted, first: 1);
        bool isRough = !tail.Reached || tail.Error > 1.5 * aim * tail.P;
        return isRough && affordable > 3 * wanted ? Pass(affordable - wanted, first: 1 + Runs) : tail;
    }

    private static Tail Combine(Splitting[] runs)
    {
        bool reached = Array.Exists(runs, run => run.Reached);
        double[] tails = Array.ConvertAll(runs, run => run.Reached || !reached ? Math.Exp(run.Log) : 0);
        double mean = tails.Average();
        return new(mean, Math.Sqrt(tails.Sum(tail => (tail - mean) * (tail - mean)) / (Runs - 1) / Runs), reached);
    }

    private readonly record struct Tail(double P, double Error, bool Reached);
}
