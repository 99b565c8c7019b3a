namespace RankTests;

/// <summary>Samples by their means, for data that are too coarse for ranks to tell a difference of the margin's size.</summary>
/// <remarks>
/// Error rates of 1% and 5% have a shift of exactly 0, and ranks would call them equivalent at any margin. Where one distribution really
/// is a shift or a multiple of the other, the means differ by just as much. The test is Welch's, with the variance that the samples would
/// have at the margin, as in Wilson's interval: a mean that is δ higher takes rare values that a small sample may have missed.
/// </remarks>
internal sealed class MeanComparison : Comparison
{
    private readonly Moments x;
    private readonly Moments? y;
    private readonly Margin margin;

    /// <summary>Two samples, or without the second the differences of pairs or the logarithms of their ratios.</summary>
    public MeanComparison(FrequencyTable x, FrequencyTable? y, Margin margin, double alpha)
    {
        // A timeout counts as the most extreme value that was seen, if enough were for that to be extreme.
        double[] finite = [.. x.Distinct.Concat(y?.Distinct ?? []).Where(double.IsFinite).Distinct()];
        (double Low, double High) range =
            finite.Length >= 10 ? (finite.Min(), finite.Max()) : (double.NegativeInfinity, double.PositiveInfinity);
        this.x = Moments.Of(x, range);
        this.y = y is null ? null : Moments.Of(y, range);
        this.margin = margin;
        IsOfMeans = true;
        HasInfinities = !double.IsFinite(this.x.Mean + (this.y?.Mean ?? 0));
        double estimate = margin.IsRelative
            ? y is null ? Math.Exp(this.x.Mean) : this.x.Mean / this.y!.Mean
            : this.x.Mean - (this.y?.Mean ?? 0);
        Estimate = double.IsFinite(estimate) ? DecimalArithmetic.Shortened(estimate) + 0.0 : null;

        // Searching for a ratio of 0 or ∞ would lose it in rounding, and a bound beyond these is no bound.
        double t = Quantiles.Student(alpha, Freedom);
        (double least, double most) = margin.IsRelative ? (1e-50, 1e50) : (-1e300, 1e300);
        double End(double outer, int side) => side * Score(outer) > t
            ? Doubles.Last(double.IsNaN(estimate) ? 1 : Math.Clamp(estimate, least, most), outer, bound => !(side * Score(bound) > t))
            : double.NaN;
        Interval = ConfidenceInterval.Of(End(least, 1), End(most, -1), 0);
    }

    private double Freedom => Math.Max(1, Math.Min(x.Size, y?.Size ?? x.Size) - 1);

    /// <summary>
    /// Whether ties can hide much of a margin: of the pairs of values in a sample that lie within it, over a quarter are equal.
    /// </summary>
    public static bool IsNeeded(FrequencyTable x, FrequencyTable y, Margin margin, CancellationToken token)
    {
        (double Equal, double Near) ofX = Pairs(x, margin, token);
        (double Equal, double Near) ofY = Pairs(y, margin, token);
        double equal = Math.Sqrt(ofX.Equal * ofY.Equal);

        // With fewer ties than this, the steps are so fine beside the spread that the ranks lose little.
        return equal > 0.02 && 4 * equal > Math.Sqrt(ofX.Near * ofY.Near);
    }

    // Infinite values leave no t, and show nothing.
    public override Evidence Test(int side, Alternative alternative)
    {
        double t = Score(side > 0 ? margin.Upper : margin.Lower);
        double towards = Math.Clamp(alternative == Alternative.Greater ? t : -t, -1e100, 1e100);
        Chance p = double.IsNaN(t) ? Chance.Certain : Tails.Student(towards, Freedom);
        return new(new(p, PValueMethod.Asymptotic), double.IsFinite(t) ? t : null);
    }

    // The shares of the pairs of different values of a sample that are equal, and that are within the margin.
    private static (double Equal, double Near) Pairs(FrequencyTable table, Margin margin, CancellationToken token)
    {
        double equal = 0;
        double near = 0;
        long window = 0;
        for (int level = 0, first = 0; level < table.Distinct.Length; window += table.Frequencies[level++])
        {
            token.ThrowIfCancellationRequested();
            double value = table.Distinct[level];
            for (double least = margin.IsRelative ? value * margin.Lower : value + margin.Lower; table.Distinct[first] < least; first++)
            {
                window -= table.Frequencies[first];
            }

            equal += table.Frequencies[level] * (table.Frequencies[level] - 1.0);
            near += 2.0 * table.Frequencies[level] * window;
        }

        double pairs = table.Total * (table.Total - 1.0);
        return pairs > 0 ? (equal / pairs, (equal + near) / pairs) : (0, 0);
    }

    // The t of x against y raised by a difference or a ratio.
    private double Score(double bound)
    {
        if (y is null)
        {
            double gap = x.Mean - (margin.IsRelative ? Math.Log(bound) : bound);
            return Standardised(gap, x.Squares / Math.Max(1, x.Size - 1) / x.Size, x.Reach / x.Size);
        }

        // A sample is given at least the spread of the two together, and the smaller one is the likelier to be off.
        Moments raised = margin.IsRelative ? y.Times(bound) : y with { Mean = y.Mean + bound };
        double total = x.Size + y.Size;
        double pooled = (x.Squares + raised.Squares) / Math.Max(1, total - 2);
        double OfMean(Moments sample) => Math.Max(pooled, sample.Squares / Math.Max(1, sample.Size - 1)) / sample.Size;
        double reach = x.Squares + raised.Squares > 0
            ? double.Lerp(x.Reach, raised.Reach, raised.Squares / (x.Squares + raised.Squares))
            : Math.Max(x.Reach, raised.Reach);
        double smaller = Math.Min(x.Size, y.Size);
        return Standardised(x.Mean - raised.Mean, OfMean(x) + OfMean(raised), reach * (total - smaller) / total / smaller);
    }

    private static double Standardised(double gap, double variance, double growth) =>
        gap == 0 ? 0 : gap / Math.Sqrt(variance + (Math.Abs(gap) * growth));

    // Reach is how far off a value is that adds to the variance: Σ |d|³ / Σ d². A constant whole number may have missed the next one.
    private sealed record Moments(double Size, double Mean, double Squares, double Reach)
    {
        public static Moments Of(FrequencyTable table, (double Low, double High) range)
        {
            double[] values = Array.ConvertAll(table.Distinct, value => Math.Clamp(value, range.Low, range.High));
            double first = values[0];
            double mean = first + (values.Zip(table.Frequencies, (value, count) => count * (value - first)).Sum() / table.Total);
            double Sum(int power) => values.Zip(table.Frequencies, (value, count) => count * Math.Pow(Math.Abs(value - mean), power)).Sum();
            return new(table.Total, mean, Sum(2), Sum(2) > 0 ? Sum(3) / Sum(2) : double.IsInteger(first) ? 1 : 0);
        }

        public Moments Times(double factor) => new(Size, Mean * factor, Squares * factor * factor, Reach * factor);
    }
}
