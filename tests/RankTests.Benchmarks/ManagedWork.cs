using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace RankTests.Benchmarks;

/// <summary>Work that BenchmarkDotNet times in this process. The data are made when it is measured, outside the timing.</summary>
internal sealed class ManagedWork(Func<Func<object>> prepare) : IWork
{
    private static readonly IConfig Config = ManualConfig.CreateEmpty()
        .AddJob(Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(3)
            .WithIterationCount(5))
        .AddDiagnoser(MemoryDiagnoser.Default)
        .AddLogger(NullLogger.Instance)
        .WithArtifactsPath(Path.Combine(Path.GetTempPath(), "RankTests.Benchmarks"))
        .WithOptions(ConfigOptions.DisableLogFile);

    public static ManagedWork Of<TData>(Func<TData> data, Func<TData, object> work) => new(() =>
    {
        TData made = data();
        return () => work(made);
    });

    public Timing Measure()
    {
        Subject.Current = prepare();

        // Fail here, with the cause, rather than inside the runner.
        Subject.Current();
        BenchmarkReport report = BenchmarkRunner.Run<Subject>(Config).Reports.Single();
        return new(report.ResultStatistics!.Median / 1e9, report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0);
    }
}

/// <summary>What BenchmarkDotNet instantiates.</summary>
public class Subject
{
    private readonly Func<object> work = Current;

    internal static Func<object> Current { get; set; } = () => 0;

    /// <summary>Does the work once.</summary>
    [Benchmark]
    public object Run() => work();
}
