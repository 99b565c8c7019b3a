using System.Numerics;

namespace RankTests;

/// <summary>The tail of a sum with many lumps, by inverting its characteristic function under the saddlepoint's tilt.</summary>
/// <remarks>
/// The tail is E[exp(θT)] exp(−θ × bound) times the integral of φ(ω)/(θ + iω) over 2π. A normal law's part of that is known, and the
/// rest goes by the trapezoid rule, past the frequencies where φ is negligible. Stopping at a frequency blurs the law over the
/// matching width, so the error is half the chance within that width of the bound.
/// </remarks>
internal sealed class LumpyTail
{
    public const double LeastError = 0.008;

    private const double Negligible = 5.5;

    private readonly Saddlepoint saddlepoint;
    private readonly Lumpiness lumps;
    private readonly Characteristic[] parts;
    private readonly double deviation;
    private readonly double end;

    // In units of 1/deviation. The rule wraps the law round 2π/spacing, which must leave room for a rare long jump.
    private readonly double spacing;
    private double place = 0.5;
    private double integral;
    private double density;
    private double unknown;
    private long scanned;
    private bool isComplete;

    public LumpyTail(Saddlepoint saddlepoint, Lumpiness lumps)
    {
        this.lumps = lumps;
        this.saddlepoint = saddlepoint;
        parts = Array.ConvertAll(saddlepoint.Tilted, draw => new Characteristic(draw));
        deviation = saddlepoint.Deviation;
        spacing = Math.Tau / Math.Max(10, 5 + (3 * lumps.Jump / deviation));
        end = saddlepoint.Step > 0 ? Math.PI / saddlepoint.Step : double.PositiveInfinity;
    }

    private long Work => scanned + parts.Sum(part => part.Work);

    private double Omega => place * spacing / deviation;

    /// <summary>Goes on to higher frequencies until the error is within the tolerance, or so much work has been done in all.</summary>
    public TailEstimate Advance(double tolerance, long mostWork, CancellationToken token)
    {
        TailEstimate estimate = Conclude();
        while (!isComplete && estimate.Error > tolerance && Work < mostWork)
        {
            for (int i = 0; i < 8 && !isComplete; i++)
            {
                token.ThrowIfCancellationRequested();
                Visit();
            }

            estimate = Conclude();
        }

        return estimate;
    }

    private void Visit()
    {
        double omega = Omega;
        double normal = omega * omega * deviation * deviation / 2;
        Lumpiness.Depths depth = lumps.Depth(omega);
        scanned += lumps.Points / 2;
        isComplete = omega > end || (depth.Least > Negligible && normal > Negligible);
        if (!isComplete && Math.Min(depth.Here, normal) < Negligible)
        {
            Add(omega, depth.Here, normal);
        }

        place += normal < Negligible ? 1 : Math.Max(1, Math.Floor(depth.Clearance(Negligible) / spacing));
    }

    // Takes minus the logarithms of about |φ| and of the normal law's.
    private void Add(double omega, double depth, double normal)
    {
        Complex? log = depth < Negligible ? Log(omega) : null;
        Complex shift = Waves.At(-omega * saddlepoint.Miss);
        Complex phi = log is Complex known ? Math.Exp(known.Real) * Waves.At(known.Imaginary) * shift : 0;
        Complex rate = new(saddlepoint.Theta, omega);
        double step = saddlepoint.Step;
        Complex kernel = step * (Math.Abs(rate.Real) + omega) > 0.1 ? step / (2 * Complex.Sinh(rate * step / 2)) : 1 / rate;
        double width = spacing / deviation / Math.PI;
        integral += width * ((phi * kernel) - (normal < 20 ? Math.Exp(-normal) * shift / rate : 0)).Real;
        density += width * phi.Real;
        unknown += log is null && depth < Negligible ? width * Math.Exp(-depth) * kernel.Magnitude : 0;
    }

    private Complex? Log(double omega)
    {
        Complex? sum = 0;
        for (int i = 0; i < parts.Length && sum is not null; i++)
        {
            sum += saddlepoint.Tilted[i].Draw.Copies * parts[i].Log(omega);
        }

        return sum is Complex log && log.Real < 0.1 && Complex.IsFinite(log) ? log : null;
    }

    // With a negative tilt the integral is minus the other tail.
    private TailEstimate Conclude()
    {
        int sign = Math.Sign(saddlepoint.Theta);
        double slope = Math.Abs(saddlepoint.Theta) * deviation;
        double miss = sign * saddlepoint.Miss / deviation;
        double smaller = Math.Exp((slope * slope / 2) + (slope * miss) + Tails.Normal(slope + miss).Log) + (sign * integral);
        double log = saddlepoint.LogScale + Math.Log(smaller);
        if (!(log < 0) || Omega * deviation < 4)
        {
            return TailEstimate.Unknown;
        }

        double blurred = isComplete ? 0 : Math.Max(density, 0.4 / deviation) * Math.PI / Omega / 2;
        double error = ((blurred + unknown) / smaller) + saddlepoint.StirlingError + LeastError;
        return sign > 0
            ? new(Chance.FromLog(log), error)
            : new(Chance.FromValue(Logarithms.OneLessExp(-log)), error / (Math.Exp(-log) - 1));
    }
}
