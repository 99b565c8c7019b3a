namespace RankTests;

/// <summary>An interval that is wanted for a quantity between −1 and 1.</summary>
internal readonly record struct SignedInterval(Alternative Alternative, double Level)
{
    /// <summary>The chance that may be left beyond each end.</summary>
    public double Tail => Math.Min((1 - Level) / (Alternative == Alternative.TwoSided ? 2 : 1), Math.BitDecrement(1));

    /// <summary>From the end on each side, −1 or 1. A one-sided interval runs to the end of the range.</summary>
    public ConfidenceInterval Between(Func<int, double> end) => ConfidenceInterval.Of(
        Alternative == Alternative.Less ? -1 : Math.Clamp(end(-1), -1, 1),
        Alternative == Alternative.Greater ? 1 : Math.Clamp(end(1), -1, 1),
        Level);
}
