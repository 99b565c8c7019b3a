using System.Numerics;

namespace RankTests.Exact;

/// <summary>
/// A symmetric law on 0, 1, 2, … whose generating function is Π (1 − z^(offset + stride × i)) / (1 − zⁱ) over i = 1 … terms,
/// inverted a tail at a time at the saddle point. Both Wilcoxon statistics, and Kendall's, are of this kind when nothing is tied.
/// </summary>
/// <param name="offset">Where the numerator's powers start.</param>
/// <param name="stride">Their spacing.</param>
/// <param name="runs">The denominator's powers run from 1 to a length, and may start again so many times.</param>
internal abstract class UntiedLaw(long offset, int stride, params (long Length, long Times)[] runs)
    : LatticeLaw(0, 1, Degree(offset, stride, runs))
{
    /// <summary>Past this a double cannot hold every value of the statistic.</summary>
    public const double LargestRange = 4e15;

    // Each of the two things left out, the mass outside the window and the far frequencies, is at most this share of the result.
    private const double Tolerance = 2e-12;

    private readonly long terms = runs.Sum(run => run.Length * run.Times);

    /// <summary>A rough bound on the work of one tail.</summary>
    public static Cost Estimate(double range) => range <= LargestRange ? new(2e6, 1e6) : Cost.Unbounded;

    /// <summary>Under the tilt θ, a bound on ln |φ| that holds at β and at every higher frequency up to π.</summary>
    protected internal abstract Func<double, double> Envelope(double theta);

    /// <summary>Λ(θ) = ln E exp(θY), for Y = u − the statistic.</summary>
    protected double Cumulant(double theta, double u) =>
        theta == 0 ? 0 : theta < 0 ? Cumulant(-theta, Last - u) : Cumulant(new Complex(theta, 0), u).Real;

    protected sealed override Chance Compute(long index, Region region, Checkpoint checkpoint)
    {
        long u = region == Region.AtLeast || (region == Region.Exactly && index > Last / 2) ? Last - index : index;

        // The tilt that puts the mean at u minimises Λ. A little tilt always stays, to keep z off the roots of unity.
        // Each run adds about exp(−θ) to the mean under a steep tilt.
        double steepest = 5 + Math.Log(runs.Sum(run => run.Times));
        double theta = Search.Minimum(t => Cumulant(t, Math.Max(u, 0.5)), 0.5 / Moments.Deviation, steepest, rounds: 30).At;
        double least = region == Region.Exactly ? 0.1 / Moments.Deviation : 0.1 / (1 + Math.Sqrt(-Math.Min(0, Cumulant(theta, u))));
        while (true)
        {
            double q = Invert(u, theta, region, Tolerance * least, checkpoint.Token);
            if (q >= least / 2)
            {
                return Chance.FromLog(Cumulant(theta, u) + Math.Log(q));
            }

            least = Math.Max(q, least / 1e6);
        }
    }

    private static long Degree(long offset, int stride, (long Length, long Times)[] runs)
    {
        Int128 terms = runs.Sum(run => run.Length * run.Times);
        Int128 below = runs.Aggregate(Int128.Zero, (sum, run) => sum + (Math.BigMul(run.Length, run.Length + 1) / 2 * run.Times));
        return (long)((terms * offset) + (stride * (terms * (terms + 1) / 2)) - below);
    }

    // Q, less at most twice the allowance.
    private double Invert(long u, double theta, Region region, double allowance, CancellationToken token)
    {
        double level = Cumulant(theta, u);
        var window = Window.Holding(t => Cumulant(theta + t, u) - level, Last - u, u, allowance);
        Func<double, double> envelope = Envelope(theta);
        double negligible = Math.Log(allowance / window.TotalWeight(region));
        (double, int)[]? scales = null;
        double q = window.Weight(0, theta, region).Real;
        for (long b = 1, nextCheck = 16; b <= window.Half; b++)
        {
            token.ThrowIfCancellationRequested();
            var w = new Complex(theta, Math.PI * window.HalfTurns(b, 1));
            if (b == nextCheck)
            {
                if (envelope(w.Imaginary) <= negligible)
                {
                    break;
                }

                nextCheck += nextCheck / 4;
            }

            Complex phi = IsSmooth(w) ? Complex.Exp(Cumulant(w, u) - level) : Multiply(window, b, theta, u, scales ??= Scales(theta));
            q += (phi * window.Weight(b, theta, region)).Real;
        }

        return q;
    }

    private bool IsSmooth(Complex w) => SmoothSum.IsSmooth((offset / stride) + 1, (offset / stride) + terms, stride * w);

    private Complex Cumulant(Complex w, double u)
    {
        bool centred = w.Real * (offset + (stride * terms)) < 4;
        Complex above = SmoothSum.Of((offset / stride) + 1, (offset / stride) + terms, stride * w, centred);
        Complex below = 0;
        foreach ((long length, long times) in runs)
        {
            below += times * SmoothSum.Of(1, length, w, centred);
        }

        return above - below + (w * (centred ? u - (Last / 2.0) : u));
    }

    // The reciprocal of each factor at β = 0, for those that differ from 1, and the power in its denominator.
    private (double Scale, int Power)[] Scales(double theta)
    {
        int count = (int)Math.Min(terms, runs is [(_, 1)] ? (SmoothSum.Saturation / theta) + 1 : terms);
        double Scale(int power, int index) =>
            Logarithms.OneLessExp(power * theta) / Logarithms.OneLessExp((offset + (stride * (index + 1L))) * theta);
        return
        [
            .. runs.SelectMany(run => Enumerable.Repeat((int)Math.Min(run.Length, count), (int)run.Times))
                .SelectMany(length => Enumerable.Range(1, length))
                .Select((power, index) => (Scale(power, index), power)),
        ];
    }

    // φ(β) factor by factor. Each partial product is itself a characteristic function, so none can overflow.
    private Complex Multiply(Window window, long b, double theta, long u, (double Scale, int Power)[] scales)
    {
        Complex OneLessPower(long k) => Window.OneLessExp(k * theta, window.HalfTurns(b, k));
        Complex stepAbove = OneLessPower(stride);
        Complex stepBelow = OneLessPower(1);
        (double sin, double cos) = double.SinCosPi(window.HalfTurns(b, u));
        var phi = new Complex(cos, sin);
        Complex above = 0;
        Complex below = 0;
        for (int i = 1; i <= scales.Length && Math.Abs(phi.Real) + Math.Abs(phi.Imaginary) > 1e-40; i++)
        {
            // 1 − ab = (1 − a) + (1 − b) − (1 − a)(1 − b), which keeps its digits near 0. Errors are cleared now and then.
            above = i % 32 == 1 ? OneLessPower(offset + ((long)stride * i)) : above + stepAbove - (above * stepAbove);
            int power = scales[i - 1].Power;
            below = power == 1 ? stepBelow : power % 32 == 1 ? OneLessPower(power) : below + stepBelow - (below * stepBelow);
            double scale = scales[i - 1].Scale / ((below.Real * below.Real) + (below.Imaginary * below.Imaginary));
            phi *= above * Complex.Conjugate(below) * scale;
        }

        return phi;
    }
}
