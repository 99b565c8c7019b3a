namespace RankTests;

/// <summary>The settings of <see cref="Permutation"/>, which has no asymptotic p-value.</summary>
public sealed record PermutationOptions : TestOptions
{
    /// <summary>Which values of the statistic are extreme. Null means two-sided, but large values in a test of several groups.</summary>
    public Alternative? Alternative { get; init; }

    /// <inheritdoc cref="DirectionalTestOptions.TwoSidedRule"/>
    public TwoSidedRule TwoSidedRule { get; init; }

    /// <summary>Whether the result keeps every statistic that was computed, for a plot of the null distribution.</summary>
    public bool KeepNullSample { get; init; }

    internal Alternative Direction => Alternative ?? RankTests.Alternative.TwoSided;

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Direction, parameter);
        Arguments.CheckDefined(TwoSidedRule, parameter);
        if (Method == PValueMethod.Asymptotic)
        {
            throw new ArgumentException(
                "An arbitrary statistic has no limit law. Use PValueMethod.Exact or PValueMethod.MonteCarlo.",
                parameter);
        }
    }
}
