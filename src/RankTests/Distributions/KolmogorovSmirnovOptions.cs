namespace RankTests;

/// <summary>The settings of <see cref="KolmogorovSmirnov"/>.</summary>
public sealed record KolmogorovSmirnovOptions : TestOptions
{
    /// <summary>
    /// The direction to look in; two-sided by default. As in every test here, <see cref="Alternative.Greater"/> means that x tends to be
    /// larger. R and SciPy call that "less", since its distribution function is then the lower.
    /// </summary>
    public Alternative Alternative { get; init; }

    /// <summary>The confidence level of the interval for the gap, strictly between 0 and 1. Null means 0.95.</summary>
    public double? Confidence { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
    }
}
