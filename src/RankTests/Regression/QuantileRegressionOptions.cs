using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="QuantileRegression"/>.</summary>
public sealed record QuantileRegressionOptions : IOptions
{
    /// <summary>
    /// The level of the intervals that come with a fit at one τ, strictly between 0 and 1, such as 0.95. Null means no intervals.
    /// </summary>
    public double? Confidence { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    /// <inheritdoc cref="TestOptions.Progress"/>
    [JsonIgnore]
    public IProgress<double>? Progress { get; init; }

    void IOptions.Check(string parameter)
    {
        Arguments.CheckDefined(NaNPolicy, parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
    }
}
