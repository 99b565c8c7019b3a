using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace RankTests.Benchmarks;

/// <summary>Work that a script in the peers folder times on the same data, handed over as files of raw doubles.</summary>
internal sealed class PeerWork(string[] interpreter, string script, string task, Func<double[][]> columns) : IWork
{
    /// <summary>A task of peers/time_scipy.py, run by the Python that RANKTESTS_PYTHON names, or else the system's.</summary>
    public static PeerWork SciPy(string task, Func<double[][]> columns) =>
        new([Environment.GetEnvironmentVariable("RANKTESTS_PYTHON") ?? "/usr/bin/python3"], "time_scipy.py", task, columns);

    /// <summary>A task of peers/time_r.R.</summary>
    public static PeerWork R(string task, Func<double[][]> columns) => new(["Rscript"], "time_r.R", task, columns);

    /// <summary>The task of peers/time_pragmastat.cs.</summary>
    public static PeerWork Pragmastat(string task, Func<double[][]> columns) =>
        new(["dotnet", "run", "-c", "Release", "--file"], "time_pragmastat.cs", task, columns);

    /// <summary>A task of peers/time_vqsort.cpp, which peers/vqsort.sh compiles.</summary>
    public static PeerWork Highway(string task, Func<double[][]> columns) => new(["sh"], "vqsort.sh", task, columns);

    public Timing Measure()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("RankTests");
        try
        {
            var start = new ProcessStartInfo(
                interpreter[0],
                [.. interpreter[1..], Path.Combine(AppContext.BaseDirectory, "peers", script), task])
            {
                RedirectStandardOutput = true,
                Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
            };
            foreach ((int index, double[] column) in columns().Index())
            {
                string path = Path.Combine(folder.FullName, $"{index}.f64");
                File.WriteAllBytes(path, MemoryMarshal.AsBytes(column.AsSpan()));
                start.ArgumentList.Add(path);
            }

            using Process peer = Process.Start(start)!;
            string seconds = peer.StandardOutput.ReadToEnd();
            peer.WaitForExit();
            return peer.ExitCode == 0
                ? new(double.Parse(seconds, CultureInfo.InvariantCulture))
                : throw new InvalidOperationException($"{script} {task} failed. docs/performance.md lists what the peers need.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
