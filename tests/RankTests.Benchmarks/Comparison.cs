using System.Diagnostics;

namespace RankTests.Benchmarks;

/// <summary>One row of the table: a piece of work beside what it is measured against.</summary>
internal sealed record Comparison(string Section, string Name, IWork Work, string BaselineName, IWork Baseline)
{
    /// <summary>The round with the median ratio out of up to three, since a shared machine slows down for seconds at a time.</summary>
    public (Timing Work, Timing Baseline) Measure()
    {
        var rounds = new List<(Timing Work, Timing Baseline)>();
        for (var clock = Stopwatch.StartNew(); rounds.Count < 3 && clock.Elapsed.TotalSeconds < 45;)
        {
            rounds.Add((Work.Measure(), Baseline.Measure()));
        }

        return rounds.OrderBy(round => round.Work.Seconds / round.Baseline.Seconds).ElementAt(rounds.Count / 2);
    }
}

/// <summary>The median time of one call, and the managed memory it allocates.</summary>
internal readonly record struct Timing(double Seconds, double Bytes = 0);

internal interface IWork
{
    Timing Measure();
}
