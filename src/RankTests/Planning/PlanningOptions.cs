namespace RankTests;

/// <summary>The settings that every calculation of power has. Each default is its type's zero or null.</summary>
public abstract record PlanningOptions : IOptions
{
    private protected PlanningOptions()
    {
    }

    /// <summary>The test rejects when its p-value is at most this, which is above 0 and at most 0.5. Null means 0.05.</summary>
    public double? SignificanceLevel { get; init; }

    internal double Alpha => SignificanceLevel ?? 0.05;

    void IOptions.Check(string parameter) => Check(parameter);

    internal virtual void Check(string parameter)
    {
        if (SignificanceLevel is not (null or (> 0 and <= 0.5)))
        {
            throw new ArgumentOutOfRangeException(parameter, SignificanceLevel, "SignificanceLevel must be above 0 and at most 0.5.");
        }
    }
}
