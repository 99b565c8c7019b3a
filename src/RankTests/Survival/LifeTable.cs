using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>How many units of each group end at each time, and how many of those with the event.</summary>
internal sealed class LifeTable
{
    // Each group's total of those at risk, over all times, must keep its digits.
    private const double LargestTotal = 1e12;

    // Without counts, each row is one unit.
    [MethodImpl(Kernels.Alone)]
    private LifeTable(
        StratifiedSample sample,
        ReadOnlySpan<bool> observed,
        ReadOnlySpan<long> events,
        ReadOnlySpan<long> censored,
        CancellationToken token)
    {
        Labels = sample.Labels;
        Sizes = new long[sample.Groups];
        Events = new long[sample.Groups];
        Starts = new int[sample.Starts.Length];
        Cell[] cells = Cells = GC.AllocateUninitializedArray<Cell>(sample.Entries.Length);
        int[] latest = [.. Sizes.Select(_ => -1)];
        int count = 0;
        for (int s = 1; s < Starts.Length; Starts[s++] = count)
        {
            (int level, int firstOfTime) = (-1, 0);
            foreach (StratifiedSample.Entry entry in sample.Entries.AsSpan(sample.Starts[s - 1]..sample.Starts[s]))
            {
                token.ThrowIfCancellationRequested();
                long had = events.IsEmpty ? (observed[entry.Row] ? 1 : 0) : events[entry.Row];
                long units = events.IsEmpty ? 1 : had + censored[entry.Row];
                (level, firstOfTime) = (entry.Level, entry.Level == level ? firstOfTime : count);
                if (latest[entry.Group] < firstOfTime)
                {
                    latest[entry.Group] = count;
                    cells[count++] = new(level, entry.Group);
                }

                cells[latest[entry.Group]].Events += had;
                cells[latest[entry.Group]].Units += units;
                Events[entry.Group] += had;
                Sizes[entry.Group] += units;
            }
        }
    }

    /// <summary>Stratum after stratum, and time after time within one. What lies past the last stratum is unused.</summary>
    public Cell[] Cells { get; }

    /// <summary>Where each stratum starts, and where the last ends.</summary>
    public int[] Starts { get; }

    public IReadOnlyList<string?> Labels { get; }

    /// <summary>Each group's units.</summary>
    public long[] Sizes { get; }

    /// <summary>Each group's events.</summary>
    public long[] Events { get; }

    public long Omitted { get; private set; }

    public static LifeTable OfUnits(StratifiedSample sample, ReadOnlySpan<bool> observed, CancellationToken token) =>
        new(sample, observed, [], [], token) { Omitted = sample.Omitted };

    public static LifeTable OfCounts<TCount>(
        StratifiedSample sample, ReadOnlySpan<TCount> events, ReadOnlySpan<TCount> censored, CancellationToken token)
        where TCount : IBinaryInteger<TCount>
    {
        long[] had = Checked(sample, events, nameof(events));
        long[] left = Checked(sample, censored, nameof(censored));
        double total = had.Concat(left).Sum(count => (double)count);
        if (total > LargestTotal)
        {
            throw DataFault.Of("The total of events and censored is over 10^12.", nameof(events));
        }

        var table = new LifeTable(sample, [], had, left, token);
        table.Omitted = (long)total - table.Sizes.Sum();
        return table.Omitted < total
            ? table
            : throw DataFault.Of("There are no units: events and censored are 0 in every row that is kept.", nameof(events));
    }

    private static long[] Checked<TCount>(StratifiedSample sample, ReadOnlySpan<TCount> counts, string parameter)
        where TCount : IBinaryInteger<TCount>
    {
        Arguments.CheckSameLength(sample.Entries.Length + sample.Omitted, "times", counts.Length, parameter);
        long[] whole = Array.ConvertAll(counts.ToArray(), long.CreateSaturating);
        return Array.FindIndex(whole, count => count < 0) is int negative and >= 0
            ? throw DataFault.Of($"{parameter}[{negative}] is negative.", parameter)
            : whole;
    }

    /// <summary>The units of one group that end at one time, which is given as a number that is the same for equal times.</summary>
    internal record struct Cell(int Time, int Group, long Events = 0, long Units = 0);
}
