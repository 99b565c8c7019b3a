namespace RankTests;

/// <summary>The settings of <see cref="SampleSize"/>.</summary>
public sealed record SampleSizeOptions : PlanningOptions
{
    /// <inheritdoc cref="DirectionalTestOptions.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>The power to reach, above the significance level and below 1. Null means 0.8.</summary>
    public double? Power { get; init; }

    /// <summary>For two samples, the size of y for each value of x, from 1e-6 to 1e6. Null means 1.</summary>
    public double? Allocation { get; init; }

    internal Rejection Rejection => new(Alpha, Alternative);

    internal double Target => Power ?? 0.8;

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Alternative, parameter);
        if (!(Target > Alpha && Target < 1))
        {
            throw new ArgumentOutOfRangeException(parameter, Power, "Power must be above the significance level and below 1.");
        }

        if (Allocation is not (null or (>= 1e-6 and <= 1e6)))
        {
            throw new ArgumentOutOfRangeException(parameter, Allocation, "Allocation must be from 1e-6 to 1e6.");
        }
    }
}
