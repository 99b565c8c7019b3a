namespace RankTests;

/// <summary>The settings of <see cref="Power"/>.</summary>
public sealed record PowerOptions : PlanningOptions
{
    /// <inheritdoc cref="DirectionalTestOptions.Alternative"/>
    public Alternative Alternative { get; init; }

    internal Rejection Rejection => new(Alpha, Alternative);

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Alternative, parameter);
    }
}
