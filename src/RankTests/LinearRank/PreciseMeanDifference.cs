namespace RankTests;

/// <summary>
/// The difference of means for <see cref="OutlyingValues"/>, as a statistic of an arrangement of their positions.
/// It equals ± the observed one just when it does on paper, and otherwise lies on the right side of it, however near.
/// </summary>
internal sealed class PreciseMeanDifference
{
    private readonly DoubleDouble[] values;
    private readonly int firstSize;
    private readonly int stride;
    private readonly DoubleDouble total;
    private readonly DoubleDouble observedSum;
    private readonly double observed;
    private readonly double error;

    /// <param name="layout">The values as they were observed.</param>
    /// <param name="firstSize">How many belong to the first sample.</param>
    /// <param name="stride">How far apart those stand: 1 for two samples, and 2 for pairs.</param>
    public PreciseMeanDifference(double[] layout, int firstSize, int stride)
    {
        this.firstSize = firstSize;
        this.stride = stride;
        values = Array.ConvertAll(layout, DecimalArithmetic.Typed);
        Positions = [.. layout.Select((_, position) => (double)position)];
        total = values.Aggregate((sum, value) => sum + value);
        observedSum = Sum(Positions);
        observed = Difference(observedSum).Value;

        // A computed value has its own rounding. A typed one is exact, but may have to share the low part of a sum with the others.
        double lowPart = 1e-16 * layout.Sum(Math.Abs);
        error = layout.Where(value => !double.IsInteger(value))
            .Sum(value => 3e-16 * (DecimalArithmetic.Typed(value).Low == 0 ? Math.Abs(value) : Math.Min(Math.Abs(value), lowPart)));
        if (!double.IsFinite(lowPart * layout.Length * 1e17))
        {
            throw DataFault.Of("A mean overflows. Rescale the data.", "x");
        }
    }

    /// <summary>The observed arrangement.</summary>
    public double[] Positions { get; }

    public double Of(ReadOnlySpan<double> positions)
    {
        DoubleDouble sum = Sum(positions);
        double difference = Difference(sum).Value;
        double fromMirror = Centred(sum + observedSum, 2).Value / values.Length;
        difference = observed == 0 ? difference : OnItsSide(difference, -observed, fromMirror, 2 * error);
        return OnItsSide(difference, observed, (sum - observedSum).Value, error);
    }

    private static double OnItsSide(double value, double mark, double excess, double error) =>
        Math.Abs(excess) <= error ? mark
        : excess > 0 ? Math.Max(value, Math.BitIncrement(mark))
        : Math.Min(value, Math.BitDecrement(mark));

    // N times what so many sums of the first sample exceed their expectation by.
    private DoubleDouble Centred(DoubleDouble sums, int count) => (sums * values.Length) - (total * (count * (double)firstSize));

    private DoubleDouble Difference(DoubleDouble sum) =>
        Centred(sum, 1) * ((DoubleDouble)((double)firstSize * (values.Length - firstSize))).Reciprocal();

    private DoubleDouble Sum(ReadOnlySpan<double> positions)
    {
        DoubleDouble sum = 0;
        for (int i = 0; i < firstSize; i++)
        {
            sum += values[(int)positions[i * stride]];
        }

        return sum;
    }
}
