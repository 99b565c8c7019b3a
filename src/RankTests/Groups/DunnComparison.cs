namespace RankTests;

/// <summary>
/// One pair in the result of <see cref="Dunn"/>, <see cref="SteelDwass"/> or <see cref="Friedman"/>. Its size is that of both groups
/// together, or the number of blocks.
/// </summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record DunnComparison<TLabel> : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public DunnComparison()
    {
    }

    internal DunnComparison(Significance significance)
        : base(significance)
    {
    }

    /// <summary>z: the first group's mean rank less the second's, in standard deviations. It is 0 when all values are equal.</summary>
    public double Statistic { get; init; }

    /// <summary>The p-value adjusted for the number of comparisons.</summary>
    public double AdjustedPValue { get; init; }

    /// <summary>The first group's label.</summary>
    public TLabel First { get; init; } = default!;

    /// <summary>The second group's label.</summary>
    public TLabel Second { get; init; } = default!;

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe(
            $"{Text.Label(First)} v {Text.Label(Second)}: z = {Statistic:0.###}, adjusted p = {AdjustedPValue:g4}",
            Alternative);
}
