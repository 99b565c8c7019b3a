using System.Runtime.ExceptionServices;

namespace RankTests;

/// <summary>Shares work among as many threads as the caller allows.</summary>
internal static class Threads
{
    public static int Count(int? allowed, int pieces) => Math.Clamp(Math.Min(allowed ?? 1, pieces), 1, Environment.ProcessorCount);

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
