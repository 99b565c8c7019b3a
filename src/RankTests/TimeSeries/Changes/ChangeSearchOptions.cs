namespace RankTests;

/// <summary>The settings of a search for all changes. Each default is its type's zero or null.</summary>
public sealed record ChangeSearchOptions : IOptions
{
    /// <summary>The chance of reporting any false change that is allowed, strictly between 0 and 1. Null means 0.05.</summary>
    public double? SignificanceLevel { get; init; }

    /// <summary>The fewest values between two changes, or between a change and an end. Null means 3.</summary>
    public int? MinimumSegment { get; init; }

    /// <inheritdoc cref="ChangePointOptions.Confidence"/>
    public double? Confidence { get; init; }

    /// <summary>
    /// Whether to allow for values that resemble those just before them, as most metrics do. It needs values at 10 times or more, and
    /// keeps its level from about 100.
    /// </summary>
    public bool SerialCorrelation { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    void IOptions.Check(string parameter)
    {
        Arguments.CheckShare(SignificanceLevel, nameof(SignificanceLevel), parameter);
        Arguments.CheckPositive(MinimumSegment, nameof(MinimumSegment), parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
        Arguments.CheckDefined(NaNPolicy, parameter);
    }
}
