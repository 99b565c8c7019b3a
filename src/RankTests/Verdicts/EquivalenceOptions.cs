namespace RankTests;

/// <summary>The settings of <see cref="Equivalence"/>. Each default is its type's zero or null.</summary>
public sealed record EquivalenceOptions : IOptions
{
    /// <summary>The most often that any one verdict may be given when it is wrong; above 0 and below 0.5. Null means 0.05.</summary>
    public double? SignificanceLevel { get; init; }

    /// <summary>
    /// What is to be shown. By default, that x is within the margin on both sides. <see cref="Alternative.Less"/> is non-inferiority
    /// where smaller is better, as for latency: x is below y plus the margin. <see cref="Alternative.Greater"/> is its mirror image.
    /// </summary>
    public Alternative Alternative { get; init; }

    /// <summary>
    /// A quantile to compare, such as 0.99 for p99, strictly between 0 and 1. Null compares typical values. Not for pairs.
    /// </summary>
    public double? Quantile { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    internal double Alpha => SignificanceLevel ?? 0.05;

    void IOptions.Check(string parameter)
    {
        if (SignificanceLevel is not (null or (> 0 and < 0.5)))
        {
            throw new ArgumentOutOfRangeException(parameter, SignificanceLevel, "SignificanceLevel must be above 0 and below 0.5.");
        }

        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckQuantile(Quantile, nameof(Quantile), parameter);
        Arguments.CheckDefined(NaNPolicy, parameter);
    }
}
