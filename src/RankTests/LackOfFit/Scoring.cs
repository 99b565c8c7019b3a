namespace RankTests;

/// <summary>How responses become scores.</summary>
internal readonly record struct Scoring(SeriesScores Scores, RankDivisor Divisor, double? Variance)
{
    public bool IsRaw => Scores == SeriesScores.Raw;

    public void Check(string parameter)
    {
        Arguments.CheckDefined(Scores, parameter);
        Arguments.CheckDefined(Divisor, parameter);
        if (Variance is not null && !IsRaw)
        {
            throw new ArgumentException("Variance applies only with Scores = SeriesScores.Raw.", parameter);
        }

        Arguments.CheckPositive(Variance, nameof(Variance), parameter);
    }

    /// <summary>Refuses a variance with which the statistics would overflow or vanish.</summary>
    public static void CheckRange(double spread, double deviation, string parameter)
    {
        if (spread > 0 && spread / deviation is not (> 1e-100 and < 1e100))
        {
            throw DataFault.Of("Variance is out of all proportion to the spread of y.", parameter);
        }
    }

    /// <summary>The responses as doubles: their values for raw scores, and otherwise anything with their order.</summary>
    public ReadOnlySpan<double> Read<T>(ReadOnlySpan<T> y, CancellationToken token) =>
        IsRaw ? OrderCodes.Numbers(y, nameof(y), token) : OrderCodes.Of(y, nameof(y), token);
}
