namespace RankTests;

/// <summary>The map from x to x / Unit − Centre that brings finite values near 1 in size and near 0 on average.</summary>
/// <param name="Unit">A power of two, so that dividing by it rounds nothing.</param>
/// <param name="Centre">The mean in that unit. For a constant series it is the constant exactly.</param>
internal readonly record struct Standardisation(double Unit, double Centre)
{
    public static Standardisation Of(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        double unit = Math.ScaleB(1, Math.Max(Math.ILogB(largest), -1022));
        double inverse = 1 / unit;
        double first = values[0] * inverse;
        double offsets = 0;
        foreach (double value in values)
        {
            offsets += (value * inverse) - first;
        }

        return new(unit, first + (offsets / values.Length));
    }

    public void Apply(ReadOnlySpan<double> values, Span<double> destination)
    {
        double inverse = 1 / Unit;
        for (int i = 0; i < values.Length; i++)
        {
            destination[i] = (values[i] * inverse) - Centre;
        }
    }
}
