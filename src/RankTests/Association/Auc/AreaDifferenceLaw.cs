namespace RankTests;

/// <summary>The law of the error in a difference of two AUCs. It is symmetric, and gives both the p-value and the interval.</summary>
/// <param name="areas">The AUCs and DeLong's variance.</param>
/// <param name="isTextbook">Whether the law is the plain normal one, or else the default's.</param>
internal sealed class AreaDifferenceLaw(PairedAreas areas, bool isTextbook)
{
    // Chosen by simulation: a larger step costs power at high AUCs, and a smaller one lets skewed placements exceed the level.
    private const double SmallestStep = 1.0 / 16;

    private readonly Placements placements = areas.Placements;

    /// <summary>Satterthwaite's, or those of the smaller class when there is no variance.</summary>
    public double? DegreesOfFreedom => isTextbook ? null : placements.DegreesOfFreedom ?? (Math.Min(placements.M, placements.N) - 1);

    public Significance Test(DeLongOptions options)
    {
        bool isEmpty = placements.Variance == 0;
        if (isEmpty && areas.Difference == 0)
        {
            return Significance.Uninformed(options) with { Method = PValueMethod.Asymptotic };
        }

        if (isEmpty && isTextbook)
        {
            throw DataFault.Of(
                "The AUCs differ, but DeLong's variance is 0, so PValueMethod.Asymptotic would give p = 0. Use PValueMethod.Auto.",
                nameof(options));
        }

        Extremes extremes = options.ExtremesOf(areas.Difference, 0);
        Chance p = extremes.PValue(Tail(-extremes.Low), Tail(extremes.High));
        var outcomes = new PermutationScheme([[(int)placements.M, (int)placements.N]]);
        return p.Value > 0 ? new(p, PValueMethod.Asymptotic) : DefaultMethod.Underflowed(p, outcomes.LogCount);
    }

    /// <summary>The error that is exceeded with a given chance.</summary>
    public double Quantile(double tail) =>
        isTextbook && placements.Variance == 0 ? 0 : tail > 0.5 ? -Quantile(1 - tail) : Quantiles.Of(Tail, tail);

    private Chance Tail(double error)
    {
        if (error <= 0 || double.IsInfinity(error))
        {
            return error == 0 ? Chance.FromValue(0.5) : error < 0 ? Tail(-error).Complement() : Chance.Impossible;
        }

        double z = error * placements.Pairs / Math.Sqrt(placements.Variance);
        if (DegreesOfFreedom is not double freedom)
        {
            return Tails.Normal(z);
        }

        Chance student = placements.Variance > 0 ? Tails.Student(z, freedom) : Chance.Impossible;
        double byPositives = LeastVariance(error, placements.M, areas.NegativesTie, placements.PartY);
        double byNegatives = LeastVariance(error, placements.N, areas.PositivesTie, placements.PartX);
        Chance allowing = Tails.Normal(error / Math.Sqrt(Math.Max(byPositives, byNegatives)));
        return student.Log > allowing.Log ? student : allowing;
    }

    // A few units may agree by accident. An error e that is made by some of k units, each of which moves its placement by a step g,
    // comes with the variance e g/k, as in a score test of a count. A step crosses half a tie of the other class at least. Nor is
    // it less than the observed difference, which keeps z under the √k of k signs that all agree.
    private double LeastVariance(double error, double units, double othersTie, double othersPart)
    {
        double step = Math.Max(Math.Max(SmallestStep, othersTie / 2), Math.Abs(areas.Difference));
        return (error * step / units) + (othersPart / (placements.Pairs * placements.Pairs));
    }
}
