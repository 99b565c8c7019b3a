using System.Runtime.ExceptionServices;

namespace RankTests;

/// <summary>Shares work among as many threads as the caller allows.</summary>
internal static class Threads
{
    public static int Count(int? allowed, int pieces) => Math.Clamp(Math.Min(allowed ?? 1, pieces), 1, Environment.ProcessorCount);

    /// <summary>Does each of some items once, and reports the progress up to 1.</summary>
    /// <param name="items">How many.</param>
    /// <param name="together">How many neighbours one thread takes at once.</param>
    /// <param name="allowed">The caller's limit on the threads.</param>
    /// <param name="createWorker">Makes, for each thread, what does an item.</param>
    /// <param name="checkpoint">Where the work meets its caller.</param>
    public static void Share(int items, int together, int? allowed, Func<Action<int>> createWorker, Checkpoint checkpoint)
    {
        long taken = 0;
        long done = 0;
        var gate = new Lock();
        checkpoint.Token.ThrowIfCancellationRequested();
        void Work(int thread)
        {
            Action<int> work = createWorker();
            for (long first; (first = Interlocked.Add(ref taken, together) - together) < items;)
            {
                for (int item = (int)first; item < Math.Min(first + together, items); item++)
                {
                    work(item);
                    lock (gate)
                    {
                        checkpoint.Reach(++done, items);
                    }
                }
            }
        }

        Run(Count(allowed, ((items - 1) / together) + 1), Work, () => Interlocked.Exchange(ref taken, items));
        checkpoint.Progress?.Report(1);
    }

    /// <summary>Runs the work once for each thread's number. An exception comes out as it would from the calling thread alone.</summary>
    /// <param name="threads">How many.</param>
    /// <param name="work">Takes pieces until there are none.</param>
    /// <param name="abandon">Takes away the pieces that are left, which only a thread that fails leaves behind.</param>
    public static void Run(int threads, Action<int> work, Action abandon)
    {
        if (threads == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, threads, thread =>
            {
                try
                {
                    work(thread);
                }
                finally
                {
                    abandon();
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
