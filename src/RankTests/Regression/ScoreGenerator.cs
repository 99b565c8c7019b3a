using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>A score-generating function φ on (0, 1).</summary>
internal abstract class ScoreGenerator
{
    /// <summary>A²(φ) = ∫ (φ − φ̄)².</summary>
    public abstract double Variance { get; }

    /// <summary>The τ at which φ jumps, if that is all it does. One quantile's fit then gives the scores.</summary>
    public virtual double? Jump => null;

    public static ScoreGenerator Of(RegressionTestOptions options, CancellationToken token) => options.Scores switch
    {
        RegressionScoreKind.Wilcoxon => new Linear(),
        RegressionScoreKind.Normal => new InverseNormal(),
        RegressionScoreKind.Sign => new Step(0.5),
        RegressionScoreKind.Quantile => new Step(options.Tau!.Value),
        _ => new CustomScoreGenerator(options.ScoreFunction!, nameof(options), token),
    };

    public abstract double At(double t);

    /// <summary>The mean of φ from one point to another, which may be the same.</summary>
    public abstract double MeanOver(double from, double to);

    /// <summary>Keeps a point off 0 and 1, where φ may be infinite.</summary>
    protected static double Inside(double t) => Math.Clamp(t, 1.2e-16, 1 - 1.2e-16);

    private sealed class Linear : ScoreGenerator
    {
        public override double Variance => 1.0 / 12;

        public override double At(double t) => t - 0.5;

        public override double MeanOver(double from, double to) => At((from + to) / 2);
    }

    private sealed class InverseNormal : ScoreGenerator
    {
        public override double Variance => 1;

        public override double At(double t) => Normal.InvCDF(0, 1, Inside(t));

        // The integral is minus the density at Φ⁻¹(t). Over a very short range its ends cancel, and the midpoint is better.
        public override double MeanOver(double from, double to) => to - from <= 2e-5 * Math.Min(from, 1 - to)
            ? At((from + to) / 2)
            : (Density(from) - Density(to)) / (to - from);

        private double Density(double t) => t is 0 or 1 ? 0 : Normal.PDF(0, 1, At(t));
    }

    private sealed class Step(double tau) : ScoreGenerator
    {
        public override double Variance => tau * (1 - tau);

        public override double? Jump => tau;

        public override double At(double t) => tau - 0.5 + (Math.Sign(t - tau) / 2.0);

        public override double MeanOver(double from, double to) =>
            to > from ? tau - Math.Clamp((tau - from) / (to - from), 0, 1) : At(from);
    }
}
