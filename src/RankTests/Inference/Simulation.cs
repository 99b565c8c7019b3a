namespace RankTests;

/// <summary>A Monte Carlo p-value.</summary>
/// <remarks>
/// The resamples come in blocks, each with a random stream of its own. Threads take whole blocks and only add up counts,
/// so the result is the same on any number of them.
/// </remarks>
internal sealed class Simulation
{
    private const int WorkPerBlock = 1 << 16;

    private readonly MonteCarloOptions options;
    private readonly Checkpoint checkpoint;
    private readonly double low;
    private readonly double high;
    private readonly int blockSize;
    private readonly int blocks;
    private readonly Lock gate = new();

    private long blocksTaken;
    private long blocksDone;
    private long lowHits;
    private long highHits;

    private Simulation(Resampler resampler, Extremes extremes, MonteCarloOptions options, Checkpoint checkpoint)
    {
        this.options = options;
        this.checkpoint = checkpoint;
        low = extremes.Low + Rounding.Slack(extremes.Low, resampler.Tolerance);
        high = extremes.High - Rounding.Slack(extremes.High, resampler.Tolerance);
        blockSize = Math.Max(1, WorkPerBlock / resampler.Work);
        blocks = ((options.ResampleCount - 1) / blockSize) + 1;
    }

    public static Significance Run(Func<Resampler> resamplers, Extremes extremes, MonteCarloOptions options, Checkpoint checkpoint)
    {
        using Resampler first = resamplers();
        var simulation = new Simulation(first, extremes, options, checkpoint);
        int threads = Math.Min(Math.Min(options.MaxDegreeOfParallelism ?? 1, simulation.blocks), Environment.ProcessorCount);
        if (threads == 1)
        {
            simulation.TakeBlocks(first);
        }
        else
        {
            Parallel.For(0, threads, new() { CancellationToken = checkpoint.Token }, thread =>
            {
                using Resampler? own = thread == 0 ? null : resamplers();
                simulation.TakeBlocks(own ?? first);
            });
        }

        return simulation.Conclude(extremes.TwiceSmaller);
    }

    private void TakeBlocks(Resampler resampler)
    {
        for (long block; (block = Interlocked.Increment(ref blocksTaken) - 1) < blocks;)
        {
            var random = new RandomStream(options.Seed, block);
            resampler.Reset();
            int lows = 0;
            int highs = 0;
            for (long left = Math.Min(blockSize, options.ResampleCount - (block * blockSize)); left > 0; left--)
            {
                double statistic = resampler.Draw(ref random, checkpoint.Token);
                lows += statistic <= low ? 1 : 0;
                highs += statistic >= high ? 1 : 0;
            }

            // Reporting under the lock keeps the progress in order.
            lock (gate)
            {
                lowHits += lows;
                highHits += highs;
                checkpoint.Reach(++blocksDone, blocks);
            }
        }
    }

    // The observed arrangement counts as one more hit, which keeps the level at or below its nominal value.
    private Significance Conclude(bool twiceSmaller)
    {
        int resamples = options.ResampleCount;
        long hits = twiceSmaller ? Math.Min(lowHits, highHits) : Math.Min(lowHits + highHits, resamples);
        Chance tail = Chance.FromCounts(hits + 1, resamples - hits);
        double error = Math.Sqrt(tail.Value * (1 - tail.Value) / resamples);
        var summary =
            new MonteCarloSummary { Resamples = resamples, Seed = options.Seed, StandardError = twiceSmaller ? 2 * error : error };
        return new(twiceSmaller ? tail.Plus(tail) : tail, PValueMethod.MonteCarlo, summary);
    }
}
