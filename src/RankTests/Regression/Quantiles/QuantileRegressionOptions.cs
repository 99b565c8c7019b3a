using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="QuantileRegression"/>.</summary>
public sealed record QuantileRegressionOptions : IOptions, IWeightedOptions
{
    /// <summary>
    /// The level of the intervals that come with a fit at one τ, strictly between 0 and 1, such as 0.95. Null means no intervals.
    /// </summary>
    public double? Confidence { get; init; }

    /// <summary>
    /// Whether the intervals allow for a spread that depends on the regressors, as that of latencies and revenue mostly does.
    /// By default they take it to be the same in every row. These are quantreg's intervals with <c>iid = FALSE</c>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool UnequalSpread { get; init; }

    /// <summary>Whether the plane must pass through the origin. The coefficients are then the slopes alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoIntercept { get; init; }

    /// <summary>
    /// A weight for each row, none negative. Null means 1 for all. A row with the weight 0 is left out, and NaN is a missing value.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public IReadOnlyList<double>? Weights { get; init => field = value is null ? null : ValueList.Of(value); }

    /// <summary>What the weights mean. By default they count equal rows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public WeightKind WeightKind { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    /// <inheritdoc cref="TestOptions.Progress"/>
    [JsonIgnore]
    public IProgress<double>? Progress { get; init; }

    void IOptions.Check(string parameter)
    {
        Arguments.CheckDefined(NaNPolicy, parameter);
        Arguments.CheckDefined(WeightKind, parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
    }
}
