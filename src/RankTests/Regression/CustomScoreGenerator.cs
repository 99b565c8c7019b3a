namespace RankTests;

/// <summary>A caller's φ, integrated by the adaptive Simpson rule.</summary>
/// <remarks>MathNet's adaptive rules never look at the ends of a range, and so can miss a jump there; trimmed scores have jumps.</remarks>
internal sealed class CustomScoreGenerator : ScoreGenerator
{
    private const int MostEvaluations = 2_000_000;

    private readonly Func<double, double> function;
    private readonly string parameter;
    private readonly CancellationToken token;
    private readonly double spread;
    private readonly double noise;

    public CustomScoreGenerator(Func<double, double> function, string parameter, CancellationToken token)
    {
        this.function = function;
        this.parameter = parameter;
        this.token = token;
        double[] grid = [.. Enumerable.Range(0, 1024).Select(i => At((i + 0.5) / 1024))];
        spread = grid.Max() - grid.Min();
        noise = 1e-15 * grid.Max(Math.Abs);
        if (spread is not (> 1e-100 and < 1e100))
        {
            throw Error("must vary on (0, 1), by between 1e-100 and 1e100");
        }

        // Uneven pieces, so that no symmetry or period of φ can fool the first estimate.
        double[] cuts = [.. Enumerable.Range(0, 38).Select(i => Math.Pow(i / 37.0, 1.1))];
        double Integral(Func<double, double> f, double tolerance) =>
            cuts.Zip(cuts[1..], (a, b) => (b - a) * Mean(f, a, b, tolerance)).Sum();
        double mean = Integral(At, Tolerance);
        Variance = Integral(t => Math.Pow(At(t) - mean, 2), Tolerance * spread);

        // What lies beyond the last double before either end must be negligible.
        if (1e-16 * Math.Pow(Math.Max(Math.Abs(At(0) - mean), Math.Abs(At(1) - mean)), 2) > 1e-4 * Variance)
        {
            throw Error("grows too fast near 0 or 1; its square must have a finite integral");
        }
    }

    public override double Variance { get; }

    private double Tolerance => (1e-13 * spread) + (100 * noise);

    public override double At(double t)
    {
        double value = function(Inside(t));
        return double.IsFinite(value) ? value : throw Error(FormattableString.Invariant($"is not finite at {Inside(t)}"));
    }

    public override double MeanOver(double from, double to) => to > from ? Mean(At, from, to, Tolerance) : At(from);

    private double Mean(Func<double, double> f, double from, double to, double tolerance)
    {
        int evaluations = 0;
        return Refine(from, to, f(from), f((from + to) / 2), f(to)) / (to - from);

        double Refine(double a, double b, double atA, double atMiddle, double atB)
        {
            token.ThrowIfCancellationRequested();
            if ((evaluations += 2) > MostEvaluations)
            {
                throw Error("is too rough to integrate");
            }

            double middle = (a + b) / 2;
            double left = f((a + middle) / 2);
            double right = f((middle + b) / 2);
            double coarse = (b - a) * (atA + (4 * atMiddle) + atB) / 6;
            double fine = (b - a) * (atA + (4 * left) + (2 * atMiddle) + (4 * right) + atB) / 12;
            return Math.Abs(fine - coarse) <= tolerance * (to - from) || b - a < 1e-15
                ? fine + ((fine - coarse) / 15)
                : Refine(a, middle, atA, left, atMiddle) + Refine(middle, b, atMiddle, right, atB);
        }
    }

    private ArgumentException Error(string fault) => new($"ScoreFunction {fault}.", parameter);
}
