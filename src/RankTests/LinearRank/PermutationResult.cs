namespace RankTests;

/// <summary>The result of <see cref="Permutation"/>.</summary>
public sealed record PermutationResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public PermutationResult()
    {
    }

    internal PermutationResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The statistic of the data as they were observed.</summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The statistic of every arrangement or resample; empty unless <see cref="PermutationOptions.KeepNullSample"/> was set.
    /// </summary>
    public IReadOnlyList<double> NullSample { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>The groups' labels, in order of first appearance; none if the call was given none.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Permutation: statistic = {Statistic:g6}, n = {Size}", Alternative);
}
