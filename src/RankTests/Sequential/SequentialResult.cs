namespace RankTests;

/// <summary>Where a sequential test stands. Its p-value never rises, and it is valid however often it is read.</summary>
/// <remarks>
/// The method is <see cref="PValueMethod.Exact"/>, since the guarantee rests on no approximation. For pairs, each size is their number.
/// </remarks>
public sealed record SequentialResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public SequentialResult()
    {
    }

    internal SequentialResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// The logarithm of the evidence as it stands now, an e-value. The p-value is one over the strongest evidence so far.
    /// </summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The chance that a value of x exceeds one of y, with ties counted half; for pairs, that two differences add up to more than 0.
    /// It is ½ without an effect, and null until there is something to compare.
    /// </summary>
    public double? ProbabilityOfSuperiority { get; init; }

    /// <summary>
    /// Bounds on that chance, averaged over the run so far. The level is that of all readings together: a confidence sequence.
    /// </summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>
    /// Whether the arms arrive in a way that random assignment with the stated share would not give: in the wrong proportion, or in
    /// long runs. If so, neither the p-value nor the interval can be trusted.
    /// </summary>
    public bool IsAssignmentSuspect { get; init; }

    /// <summary>The number of values of x.</summary>
    public long SizeX { get; init; }

    /// <summary>The number of values of y.</summary>
    public long SizeY { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string sizes = SizeX + SizeY > Size ? $"{Text.Number(Size, 15)} pairs" : FormattableString.Invariant($"{SizeX} v {SizeY}");
        string warning = IsAssignmentSuspect ? " (ARMS NOT AT RANDOM WITH THE STATED SHARE)" : "";
        string bounds = $"[{Show(Interval.Lower)}, {Show(Interval.Upper)}]";
        return Describe($"Sequential: superiority = {Show(ProbabilityOfSuperiority)} {bounds}, n = {sizes}{warning}", Alternative);
    }
}
