using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>All that a sequential test needs to go on where it left off. Store it as JSON, and pass it back unchanged.</summary>
/// <remarks>It holds the last 256 values as they were added, so guard it as you do the data.</remarks>
public sealed record SequentialState
{
    /// <summary>Whether it is that of a <see cref="SequentialSignedRankTest"/>.</summary>
    public bool IsPaired { get; init; }

    /// <summary>The chance that a value belongs to x.</summary>
    [JsonRequired]
    public double ShareOfX { get; init; }

    /// <summary>The test's settings.</summary>
    public SequentialOptions Options { get; init => field = value ?? new(); } = new();

    /// <summary>The number of values of x, or of positive differences.</summary>
    public long SizeX { get; init; }

    /// <summary>The number of the others.</summary>
    public long SizeY { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>The number of unbroken runs of values from one arm.</summary>
    public long Runs { get; init; }

    /// <summary>Whether the first value belonged to x.</summary>
    public bool FirstWasX { get; init; }

    /// <summary>The sum of the rank scores of x.</summary>
    public double ScoresX { get; init; }

    /// <summary>The sum of the others.</summary>
    public double ScoresY { get; init; }

    /// <summary>The last values, or magnitudes of differences, oldest first.</summary>
    public IReadOnlyList<double> Recent { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>For each bet, the logarithm of the factor by which it had grown when it was last settled.</summary>
    public IReadOnlyList<double> Logs { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>For each bet, the factor by which it has grown since.</summary>
    public IReadOnlyList<double> Growth { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>The logarithm of the strongest evidence so far.</summary>
    public double LogPeak { get; init; }

    internal void Check(bool isPaired, string parameter)
    {
        if (IsPaired != isPaired)
        {
            string owner = IsPaired ? nameof(SequentialSignedRankTest) : nameof(SequentialRankTest);
            throw new ArgumentException($"{parameter} was saved by a {owner}, and only that can resume it.", parameter);
        }

        Options.Check(parameter);
        double size = (double)SizeX + SizeY;
        string? fault =
            !(ShareOfX is > 0 and < 1) || (IsPaired && ShareOfX != 0.5) ? nameof(ShareOfX)
            : SizeX < 0 || SizeY < 0 || Omitted < 0 || size + Omitted > 1e18 ? "sizes"
            : Runs < Math.Min(size, 1) || Runs > size ? nameof(Runs)
            : !(Math.Abs(ScoresX) <= SizeX && Math.Abs(ScoresY) <= SizeY) ? "scores"
            : Recent.Count != Math.Min(size, RecentValues.Capacity) || !Recent.All(double.IsFinite) ? nameof(Recent)
            : Logs.Count != Wealth.Bets || !Logs.All(log => Math.Abs(log) <= 3 * size) ? nameof(Logs)
            : Growth.Count != Wealth.Bets || !Growth.All(factor => factor is > 1e-70 and < 1e20) ? nameof(Growth)
            : !(LogPeak >= 0 && LogPeak <= size) ? nameof(LogPeak)
            : null;
        if (fault is not null)
        {
            throw new ArgumentException($"{parameter} is not as a test saved it: its {fault} cannot be right.", parameter);
        }
    }
}
