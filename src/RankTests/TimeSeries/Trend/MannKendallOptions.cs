namespace RankTests;

/// <summary>The settings of <see cref="MannKendall"/>.</summary>
public sealed record MannKendallOptions : DirectionalTestOptions
{
    /// <summary>
    /// Whether to allow for values that resemble those just before them, as most metrics do. It needs values at 10 times or more, and
    /// keeps its level from about 100. The p-value is then an approximation, and never more significant than without.
    /// </summary>
    public bool SerialCorrelation { get; init; }

    /// <summary>
    /// For a series without x: the length of its cycle, such as 7 for daily values with a weekly pattern. Only values a whole number of
    /// cycles apart are then compared, so mark each gap with a missing value. Null means no cycle.
    /// </summary>
    public int? Period { get; init; }

    /// <summary>Whether an asymptotic p-value moves S by 1 towards 0, as is usual in hydrology. Null means false.</summary>
    public bool? ContinuityCorrection { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckPositive(Period, nameof(Period), parameter);
        if (SerialCorrelation)
        {
            Persistence.CheckMethod(Method, parameter);
        }
    }
}
