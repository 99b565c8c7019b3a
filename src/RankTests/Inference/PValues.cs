using System.Runtime.CompilerServices;

namespace RankTests;

#pragma warning disable RS0027 // The overloads without a family size are released, and can gain no parameter.

/// <summary>Adjusts p-values for multiple testing, as R's p.adjust does.</summary>
public static class PValues
{
    /// <summary>Returns the adjusted p-values. Reject where one is at most the level.</summary>
    /// <param name="pValues">The p-values of one family of tests, each from 0 to 1.</param>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <returns>The adjusted values, in the same order.</returns>
    /// <exception cref="ArgumentException">A p-value is NaN or outside 0 to 1.</exception>
    public static double[] Adjust(ReadOnlySpan<double> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm) =>
        new Family(adjustment, null, IsLog: false).Adjust(pValues);

    /// <summary>Adjusts p-values held in a list or sequence.</summary>
    /// <inheritdoc cref="Adjust(ReadOnlySpan{double}, PValueAdjustment)"/>
    [OverloadResolutionPriority(-1)]
    public static double[] Adjust(IEnumerable<double> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm) =>
        Adjust(Sequences.AsSpan(pValues, CancellationToken.None), adjustment);

    /// <summary>Adjusts p-values of which some are null. Those stay null, and are not counted in the family.</summary>
    /// <inheritdoc cref="Adjust(ReadOnlySpan{double}, PValueAdjustment)"/>
    [OverloadResolutionPriority(-2)]
    public static double?[] Adjust(IEnumerable<double?> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm) =>
        new Family(adjustment, null, IsLog: false).Adjust(pValues);

    /// <summary>Adjusts some of the p-values of a larger family.</summary>
    /// <param name="pValues">The p-values that are known, each from 0 to 1.</param>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <param name="familySize">The number of tests in all, if there are more than these. The others count as p = 1.</param>
    /// <returns>The adjusted values, in the same order.</returns>
    /// <exception cref="ArgumentException">A p-value is NaN or outside 0 to 1, or the family is too small.</exception>
    [OverloadResolutionPriority(-3)]
    public static double[] Adjust(
        ReadOnlySpan<double> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        new Family(adjustment, familySize, IsLog: false).Adjust(pValues);

    /// <inheritdoc cref="Adjust(ReadOnlySpan{double}, PValueAdjustment, long?)"/>
    [OverloadResolutionPriority(-4)]
    public static double[] Adjust(
        IEnumerable<double> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        Adjust(Sequences.AsSpan(pValues, CancellationToken.None), adjustment, familySize);

    /// <inheritdoc cref="Adjust(ReadOnlySpan{double}, PValueAdjustment, long?)"/>
    [OverloadResolutionPriority(-5)]
    public static double?[] Adjust(
        IEnumerable<double?> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        new Family(adjustment, familySize, IsLog: false).Adjust(pValues);

    /// <summary>Adjusts the natural logarithms of p-values, which keep their order where p-values underflow to 0.</summary>
    /// <param name="logPValues">Each is at most 0, as <see cref="TestResult.LogPValue"/> is.</param>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <param name="familySize">The number of tests in all, if there are more than these. The others count as p = 1.</param>
    /// <returns>The logarithms of the adjusted values, in the same order.</returns>
    /// <exception cref="ArgumentException">A logarithm is NaN or above 0, or the family is too small.</exception>
    public static double[] AdjustLog(
        ReadOnlySpan<double> logPValues, PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        new Family(adjustment, familySize, IsLog: true).Adjust(logPValues);

    /// <summary>Adjusts logarithms held in a list or sequence.</summary>
    /// <inheritdoc cref="AdjustLog(ReadOnlySpan{double}, PValueAdjustment, long?)"/>
    [OverloadResolutionPriority(-1)]
    public static double[] AdjustLog(
        IEnumerable<double> logPValues, PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        AdjustLog(Sequences.AsSpan(logPValues, CancellationToken.None), adjustment, familySize);

    /// <summary>Adjusts logarithms of which some are null. Those stay null, and are not counted in the family.</summary>
    /// <inheritdoc cref="AdjustLog(ReadOnlySpan{double}, PValueAdjustment, long?)"/>
    [OverloadResolutionPriority(-2)]
    public static double?[] AdjustLog(
        IEnumerable<double?> logPValues, PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        new Family(adjustment, familySize, IsLog: true).Adjust(logPValues);
}
