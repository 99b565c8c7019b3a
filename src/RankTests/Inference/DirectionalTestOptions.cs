namespace RankTests;

/// <summary>The settings of a test that can look in one direction or both.</summary>
public abstract record DirectionalTestOptions : TestOptions
{
    private protected DirectionalTestOptions()
    {
    }

    /// <summary>The direction to look in. The default is two-sided.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>How a two-sided p-value is formed. The default is twice the smaller tail.</summary>
    public TwoSidedRule TwoSidedRule { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckDefined(TwoSidedRule, parameter);
    }

    internal Extremes ExtremesOf(double statistic, double mean) => Extremes.Of(statistic, mean, Alternative, TwoSidedRule);
}
