using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="RegressionRankScore"/>.</summary>
public sealed record RegressionRankScoreOptions : RegressionTestOptions, IWeightedOptions
{
    /// <summary>
    /// Whether a test of one quantile allows for a spread that depends on the regressors, the tested ones included.
    /// It needs <see cref="RegressionScoreKind.Quantile"/> or <see cref="RegressionScoreKind.Sign"/> scores.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool UnequalSpread { get; init; }

    /// <summary>
    /// A weight for each row, none negative. Null means 1 for all. A row with the weight 0 is left out, and NaN is a missing value.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public IReadOnlyList<double>? Weights { get; init => field = value is null ? null : ValueList.Of(value); }

    /// <summary>What the weights mean. By default they count equal rows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public WeightKind WeightKind { get; init; }

    /// <summary>The level of the interval of a slope, strictly between 0 and 1. Null means 0.95. It has no effect on a test.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double? Confidence { get; init; }

    private bool IsOneQuantile => Scores is RegressionScoreKind.Quantile or RegressionScoreKind.Sign;

    /// <summary>The null model that these scores need.</summary>
    internal LinearModel Suit(LinearModel model, CancellationToken token) => IsOneQuantile ? model : model.ForEveryTau(token);

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(WeightKind, parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
        if (UnequalSpread && !IsOneQuantile)
        {
            throw new ArgumentException(
                "Where the spread differs, each quantile has its own slopes. Set Scores to Quantile or Sign with UnequalSpread.",
                parameter);
        }
    }
}
