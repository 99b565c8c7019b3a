namespace RankTests;

/// <summary>The settings of <see cref="CosineSmoother"/>.</summary>
public sealed record CosineSmootherOptions : IOptions
{
    /// <summary>What is smoothed. Null means the responses themselves; ranks are smoothed as R/n.</summary>
    public SeriesScores? Scores { get; init; }

    /// <summary>
    /// The penalty A for each term, a positive number. Null means 4.18, with which the smooth is flat just when the order-selection
    /// test's limit law does not reject at 0.05. Mallows' criterion is 2, and gives more detail.
    /// </summary>
    public double? Penalty { get; init; }

    /// <summary>An order from 0 to n − 1, to use in place of a penalty. Null lets the penalty choose it.</summary>
    public int? Order { get; init; }

    /// <inheritdoc cref="LackOfFitOptions.Variance"/>
    public double? Variance { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    internal Scoring Scoring => new(Scores ?? SeriesScores.Raw, RankDivisor.N, Variance);

    void IOptions.Check(string parameter)
    {
        Scoring.Check(parameter);
        Arguments.CheckDefined(NaNPolicy, parameter);
        Arguments.CheckPositive(Penalty, nameof(Penalty), parameter);
        if (Order < 0)
        {
            throw new ArgumentOutOfRangeException(parameter, Order, "Order must be at least 0.");
        }

        if (Order is not null && Penalty is not null)
        {
            throw new ArgumentException("Set either Order or Penalty, not both.", parameter);
        }
    }
}
