namespace RankTests;

/// <summary>The settings of <see cref="Spearman.Matrix"/> and <see cref="Kendall.Matrix"/>.</summary>
/// <remarks>Under <see cref="NaNPolicy.Omit"/>, each pair of columns is ranked on the rows that are complete for that pair.</remarks>
public sealed record CorrelationMatrixOptions : DirectionalTestOptions
{
    /// <inheritdoc cref="MonteCarloOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckPositive(MaxDegreeOfParallelism, nameof(MaxDegreeOfParallelism), parameter);
    }
}
