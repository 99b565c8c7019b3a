namespace RankTests;

/// <summary>The settings that every estimate with an interval has. Each default is its type's zero or null.</summary>
public abstract record EstimateOptions : IOptions
{
    private protected EstimateOptions()
    {
    }

    /// <summary>The confidence level, strictly between 0 and 1. Null means 0.95.</summary>
    public double? Confidence { get; init; }

    /// <summary>
    /// The direction of the test that the interval inverts. <see cref="Alternative.Greater"/> gives a lower bound alone,
    /// and <see cref="Alternative.Less"/> an upper one. The default is two-sided.
    /// </summary>
    public Alternative Alternative { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    internal double Level => Confidence ?? 0.95;

    /// <summary>The chance that may be left beyond each end.</summary>
    internal double Tail => (1 - Level) / Ends;

    internal int Ends => Alternative == Alternative.TwoSided ? 2 : 1;

    void IOptions.Check(string parameter) => Check(parameter);

    internal virtual void Check(string parameter)
    {
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckDefined(NaNPolicy, parameter);
    }
}
