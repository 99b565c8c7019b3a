namespace RankTests;

/// <summary>The settings of <see cref="TheilSen"/>.</summary>
public sealed record TheilSenOptions : EstimateOptions
{
    /// <summary>
    /// The law of Kendall's S from which the interval comes: exact or asymptotic. By default it is exact for a short series without
    /// tied values.
    /// </summary>
    public PValueMethod Method { get; init; }

    /// <summary>Whether the interval allows for values that resemble those just before them. It needs 10 times or more.</summary>
    public bool SerialCorrelation { get; init; }

    /// <summary>When x holds dates or times: the span of time that the slope is for. Null means a day.</summary>
    public TimeSpan? Per { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Method, parameter);
        Arguments.CheckPositive((double?)Per?.Ticks, nameof(Per), parameter);
        if (Method is PValueMethod.MonteCarlo or PValueMethod.Saddlepoint)
        {
            throw new ArgumentException($"{Method} gives no interval. Use PValueMethod.Exact or PValueMethod.Asymptotic.", parameter);
        }

        if (SerialCorrelation)
        {
            Persistence.CheckMethod(Method, parameter);
        }
    }
}
