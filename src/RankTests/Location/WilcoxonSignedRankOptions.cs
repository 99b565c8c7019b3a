namespace RankTests;

/// <summary>The settings of <see cref="WilcoxonSignedRank"/>.</summary>
public sealed record WilcoxonSignedRankOptions : LocationTestOptions
{
    /// <summary>What to do with differences of zero. The default is to drop them.</summary>
    public ZeroMethod Zeros { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Zeros, parameter);
    }
}
