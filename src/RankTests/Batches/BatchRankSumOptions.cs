namespace RankTests;

/// <summary>The settings of the rank-sum tests of whole matrices in <see cref="Batch"/>.</summary>
/// <remarks>
/// Under <see cref="PValueMethod.Auto"/> a p-value from 0.001 to 0.1 is within 2% of the exact one, and any other within a factor of
/// 1.25. A method that is named gives what <see cref="WilcoxonRankSum"/> gives.
/// </remarks>
public sealed record BatchRankSumOptions : DirectionalTestOptions
{
    /// <inheritdoc cref="LocationTestOptions.ContinuityCorrection"/>
    public bool? ContinuityCorrection { get; init; }

    /// <inheritdoc cref="MonteCarloOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckPositive(MaxDegreeOfParallelism, nameof(MaxDegreeOfParallelism), parameter);
    }
}
