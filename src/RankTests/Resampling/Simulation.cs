namespace RankTests;

/// <summary>A Monte Carlo p-value.</summary>
/// <remarks>
/// The resamples come in blocks, each with a random stream of its own. Threads take whole blocks,
/// so the result is the same on any number of them.
/// </remarks>
internal sealed class Simulation
{
    private const int WorkPerBlock = 1 << 16;
    private const int MostKept = 1 << 21;

    private readonly MonteCarloOptions options;
    private readonly Checkpoint checkpoint;
    private readonly Consumer consumer;
    private readonly int blockSize;
    private readonly int blocks;
    private readonly Lock gate = new();

    private long blocksTaken;
    private long blocksDone;

    private Simulation(int work, MonteCarloOptions options, Consumer consumer, Checkpoint checkpoint)
    {
        this.options = options;
        this.consumer = consumer;
        this.checkpoint = checkpoint;
        blockSize = Math.Max(1, WorkPerBlock / work);
        blocks = ((options.ResampleCount - 1) / blockSize) + 1;
    }

    // Takes one block's statistics and the number of its first resample. It is never called by two threads at once.
    private delegate void Consumer(ReadOnlySpan<double> statistics, int first);

    /// <summary>Simulates, with a resampler made for each thread.</summary>
    public static Significance Run(Func<Resampler> resamplers, Extremes extremes, MonteCarloOptions options, Checkpoint checkpoint) =>
        Count(resamplers, extremes, options, checkpoint).Conclude(options);

    public static Hits Count(Func<Resampler> resamplers, Extremes extremes, MonteCarloOptions options, Checkpoint checkpoint)
    {
        var hits = new Hits(extremes);
        Draw(resamplers, options, (statistics, _) => hits.Count(statistics), checkpoint);
        return hits;
    }

    /// <summary>The same, but keeps the simulated statistics for later calls with this null, seed and number of resamples.</summary>
    public static Significance RunOnce(
        NullKey key,
        Func<Resampler> resamplers,
        Extremes extremes,
        MonteCarloOptions options,
        Checkpoint checkpoint)
    {
        if (options.ResampleCount > MostKept)
        {
            return Run(resamplers, extremes, options, checkpoint);
        }

        // No design starts with a negative number, so this key is never that of an exact law.
        int[] design = [-options.ResampleCount, (int)options.Seed, (int)(options.Seed >> 32), .. key.Design];
        var seeded = new NullKey(key.Kind, design, key.TieCounts);
        var hits = new Hits(extremes);
        hits.Count(NullCache.Shared.FindOrAdd(
            seeded,
            resamplers,
            (source, at) => Sample(source, options, at),
            sample => sizeof(double) * sample.Length,
            checkpoint));
        return hits.Conclude(options);
    }

    public static double[] Sample(Func<Resampler> resamplers, MonteCarloOptions options, Checkpoint checkpoint)
    {
        var sample = new double[options.ResampleCount];
        Draw(resamplers, options, (statistics, first) => statistics.CopyTo(sample.AsSpan(first)), checkpoint);
        return sample;
    }

    private static void Draw(Func<Resampler> resamplers, MonteCarloOptions options, Consumer consumer, Checkpoint checkpoint)
    {
        using Resampler first = resamplers();
        var simulation = new Simulation(first.Work, options, consumer, checkpoint);
        int threads = Threads.Count(options.MaxDegreeOfParallelism, simulation.blocks);
        void Work(int thread)
        {
            using Resampler? own = thread == 0 ? null : resamplers();
            simulation.TakeBlocks(own ?? first);
        }

        Threads.Run(threads, Work, () => Interlocked.Exchange(ref simulation.blocksTaken, simulation.blocks));
    }

    private void TakeBlocks(Resampler resampler)
    {
        using var scratch = new Scratch<double>(Math.Min(blockSize, options.ResampleCount));
        for (long block; (block = Interlocked.Increment(ref blocksTaken) - 1) < blocks;)
        {
            var random = new RandomStream(options.Seed, block);
            int first = (int)block * blockSize;
            Span<double> statistics = scratch.Span[..Math.Min(blockSize, options.ResampleCount - first)];
            resampler.Reset();
            foreach (ref double statistic in statistics)
            {
                statistic = resampler.Draw(ref random, checkpoint.Token);
            }

            // Reporting under the lock keeps the progress in order.
            lock (gate)
            {
                consumer(statistics, first);
                checkpoint.Reach(++blocksDone, blocks);
            }
        }
    }
}
