namespace RankTests;

/// <summary>The settings of a test for one change.</summary>
public sealed record ChangePointOptions : TestOptions
{
    /// <summary>The statistic. The default is Pettitt's.</summary>
    public ChangePointStatistic Statistic { get; init; }

    /// <summary>The direction to look in; two-sided by default. <see cref="Alternative.Greater"/> means a rise.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>
    /// The fewest values on each side of the change. Null means 1, except that the standardised statistic then leaves out the cuts
    /// within a tenth of either end. The place may still lie there.
    /// </summary>
    public int? MinimumSegment { get; init; }

    /// <summary>The confidence level of the interval for the place, strictly between 0 and 1. Null means 0.95.</summary>
    public double? Confidence { get; init; }

    /// <inheritdoc cref="MannKendallOptions.SerialCorrelation"/>
    public bool SerialCorrelation { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Statistic, parameter);
        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckPositive(MinimumSegment, nameof(MinimumSegment), parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
        if (SerialCorrelation)
        {
            Persistence.CheckMethod(Method, parameter);
        }
    }
}
