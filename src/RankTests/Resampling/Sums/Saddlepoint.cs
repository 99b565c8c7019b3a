namespace RankTests;

/// <summary>Skovgaard's double saddlepoint for the upper tail of a sum of independent draws, with an estimate of its own error.</summary>
/// <remarks>
/// With w = ±√(2 × rate) and u = θ √(variance × the ratio of determinants), the tail is that of the normal law at
/// r* = w + ln(u/w)/w. On a lattice of step s, the bound moves by half a step and θ in u becomes 2 sinh(θs/2)/s.
/// </remarks>
internal sealed class Saddlepoint
{
    // Nearer to the mean than so many deviations, u/w is lost in rounding.
    private const double Central = 0.02;

    private double shift;
    private double variance;

    /// <param name="draws">None is constant.</param>
    /// <param name="excess">The bound less the mean, with half a step taken off.</param>
    /// <param name="step">The step of the lattice, or 0.</param>
    /// <param name="tolerance">Given the smaller tail's logarithm, the relative error that need not be looked into.</param>
    /// <param name="token">Cancels the work.</param>
    public Saddlepoint(Draw[] draws, double excess, double step, Func<double, double> tolerance, CancellationToken token)
    {
        Step = step;
        Tilted = Array.ConvertAll(draws, draw => new TiltedDraw(draw));
        double deviation = Math.Sqrt(draws.Sum(draw => draw.Copies * draw.Variance));
        double target = Math.Abs(excess) < Central * deviation ? Math.CopySign(Central * deviation, excess) : excess;
        Tail = Solve(target, deviation, token) ? Conclude(excess, tolerance, token) : TailEstimate.Unknown;
        Work += Tilted.Sum(draw => draw.Work);
    }

    public TiltedDraw[] Tilted { get; }

    public double Step { get; }

    public double Theta { get; private set; }

    /// <summary>That of the tilted sum.</summary>
    public double Deviation => Math.Sqrt(variance);

    /// <summary>The bound less the tilted mean.</summary>
    public double Miss { get; private set; }

    /// <summary>ln E exp(θ (T − bound)).</summary>
    public double LogScale { get; private set; }

    /// <summary>The relative error that comes from fixing the samples' sizes.</summary>
    public double StirlingError { get; private set; }

    /// <summary>Null if the tilt was not found.</summary>
    public Lumpiness? Lumps { get; private set; }

    /// <summary>The tail away from the mean is at most exp(−rate): Chernoff's bound.</summary>
    public double Rate { get; private set; }

    /// <summary>The error is relative to the smaller of this tail and its complement.</summary>
    public TailEstimate Tail { get; }

    public long Work { get; private set; }

    // Newton's method within a bracket. The tilt grows by steps, so that each λ starts near its answer.
    private bool Solve(double target, double deviation, CancellationToken token)
    {
        int sign = Math.Sign(target);
        double first = 2 / Tilted.Max(draw => draw.Draw.Leverage * draw.Draw.Urn.Range);
        double low = 0;
        double high = double.PositiveInfinity;
        double size = Math.Min(Math.Abs(target) / deviation / deviation, first);
        for (int round = 0; round < 150 && TiltTo(sign * size, token); round++)
        {
            double miss = sign * (target - shift);
            if (miss * miss < 1e-5 * variance)
            {
                return true;
            }

            (low, high) = miss > 0 ? (size, high) : (low, size);
            double next = Math.Min(size + (miss / variance), 2 * size);
            size = next > low && next < high ? next : (low + high) / 2;
        }

        return false;
    }

    private bool TiltTo(double theta, CancellationToken token)
    {
        Theta = theta;
        shift = 0;
        variance = 0;
        foreach (TiltedDraw draw in Tilted)
        {
            token.ThrowIfCancellationRequested();
            if (!draw.TiltTo(theta))
            {
                return false;
            }

            shift += draw.Draw.Copies * draw.Shift;
            variance += draw.Draw.Copies * draw.Variance;
        }

        return true;
    }

    private TailEstimate Conclude(double excess, Func<double, double> tolerance, CancellationToken token)
    {
        double jumps = 0;
        double logDeterminant = 0;
        foreach (TiltedDraw draw in Tilted)
        {
            (double rate, double ownJumps) = draw.Divergence();
            Rate += draw.Draw.Copies * rate;
            jumps += draw.Draw.Copies * ownJumps;
            logDeterminant += draw.Draw.Copies * draw.LogDeterminant;
        }

        Miss = excess - shift;
        LogScale = -Rate - (logDeterminant / 2) - (Theta * Miss);
        double w = Math.CopySign(Math.Sqrt(2 * Rate), Theta);
        double slope = Step > 0 ? 2 * Math.Sinh(Theta * Step / 2) / Step : Theta;
        double logRatio = Math.Log(slope / w) + ((Math.Log(variance) + logDeterminant) / 2);
        double r = w + ((logRatio + (Theta * Miss)) / w);
        if (!double.IsFinite(r) || Tails.Normal(Math.Sign(w) * r).Log > 0.5 - Rate)
        {
            return TailEstimate.Unknown;
        }

        // The error falls with the number of jumps that the variance is made of. Each stratum that has few adds an error of its own.
        double terms = variance * variance / jumps;
        double smooth = 0.05 / terms * Math.Min(Math.Max(1, 1.5 / terms), (1 + Math.Abs(w)) / Math.Sqrt(terms));

        // r* also takes u to be near w. It is not when the tilt pins down a small sample and leaves a large one free.
        smooth = Math.Max(smooth, logRatio * logRatio / (2 * w * w * Math.Min(1, Math.Exp(2 * logRatio))));
        StirlingError = Tilted.Sum(draw => draw.Draw.Copies * draw.StirlingError);
        smooth += logDeterminant * logDeterminant / (8 * Math.Max(1, w * w));
        Lumps = new(Tilted, Theta, Deviation, Step);
        double error = smooth + StirlingError + Lumps.Error(tolerance(Tails.Normal(Math.Abs(r)).Log), token);
        Work += Lumps.Work;
        return new(Tails.Normal(r), error);
    }
}
