namespace RankTests;

/// <summary>The settings of <see cref="OrderSelection"/>.</summary>
public sealed record OrderSelectionOptions : TestOptions
{
    /// <summary>What the ranks are divided by. The default is n, which reproduces Hart's tables.</summary>
    public RankDivisor RankDivisor { get; init; }

    internal static OrderSelectionOptions Default { get; } = new();

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(RankDivisor, parameter);
    }
}
