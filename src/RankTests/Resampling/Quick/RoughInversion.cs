using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A rank sum's tail to about 1%, whatever its lumps, from the characteristic function of a <see cref="RankTilt"/>.</summary>
/// <remarks>
/// It is the exact module's inversion in two variables, cut short. With V the variance of the size and W(β) = Σ variance ×
/// exp(iβ position), ln |φ(α, β)| ≤ −V + Re(exp(iα) W(β)), so only the frequencies where |W| is near V matter. Stopping at a frequency
/// blurs the law over the matching width, and the error is about half the chance within that width of the bound.
/// </remarks>
internal readonly struct RoughInversion
{
    // Minus the logarithm of the largest |φ| that is left out.
    private const double Depth = 7;

    // The central peak ends here, in units of 1/deviation.
    private const double Central = 6;

    private const double NanosecondsPerLevel = 0.8;
    private const double NanosecondsPerProduct = 2;

    private readonly RankTilt tilt;
    private readonly double bound;
    private readonly double period;
    private readonly int alphas;

    /// <summary>For the chance that the sum of positions is at least a whole number.</summary>
    public RoughInversion(RankTilt tilt, double bound, double largestJump)
    {
        this.tilt = tilt;
        this.bound = bound;

        // The trapezoid rule wraps each law round a period, which must leave room for a rare long jump.
        period = 2 * Math.Ceiling((3.5 * tilt.Deviation) + (2 * largestJump) + 2);
        alphas = 4 * (int)Math.Ceiling(Math.Sqrt(tilt.SizeVariance) + 0.8);
    }

    /// <summary>Goes to ever higher frequencies until the error is allowed, or the work runs out.</summary>
    /// <param name="accuracy">What is allowed.</param>
    /// <param name="logSubsets">The logarithm of the number of samples.</param>
    /// <param name="reserve">The nanoseconds that must be left for other ways.</param>
    /// <param name="work">What is left.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TailEstimate Tail(Accuracy accuracy, double logSubsets, double reserve, ref Work work)
    {
        double logScale = tilt.LogTotal(bound) - logSubsets;
        double spacing = Math.Tau / period;
        double ofSize = Math.Min(1, 0.4 / Math.Sqrt(tilt.SizeVariance));
        double decay = Math.Exp(-tilt.Theta);
        double q = 0;
        double density = 0;
        double densest = 0.4 * ofSize / tilt.Deviation;
        double tolerance = 0;
        double pastTheCentre = work.Left;
        int visits = 0;
        for (double place = 0.5; work.Left > reserve;)
        {
            double beta = place * spacing;
            bool isComplete = beta > Math.PI;
            double blurred = isComplete ? 0 : densest * Math.PI / beta * 0.7;
            double error = (blurred + (0.1 * ofSize * Math.Exp(-Depth))) / q;
            if (beta * tilt.Deviation <= Central && !isComplete)
            {
                pastTheCentre = work.Left;
            }
            else if (isComplete || error <= tolerance || ++visits % 16 == 1)
            {
                tolerance = accuracy.Allowed(Math.Exp(logScale) * q);
                if (isComplete || (error > 0 && error <= tolerance))
                {
                    return q > 0 ? new(Chance.FromLog(Math.Min(0, logScale + Math.Log(q))), error) : TailEstimate.Unknown;
                }

                // At best the error falls as one over the frequency.
                if ((pastTheCentre - work.Left) * (Math.Min(Math.Abs(error) / tolerance, Math.PI / beta) - 1) > 2 * (work.Left - reserve))
                {
                    break;
                }
            }

            Complex w = W(beta);
            double height = Math.Sqrt((w.Real * w.Real) + (w.Imaginary * w.Imaginary));
            double depth = tilt.SizeVariance - height;
            work.Spend(20 + (NanosecondsPerLevel * tilt.Levels));
            if (depth < Depth)
            {
                Complex phi = GivenSize(beta, w.Phase, height, ref work) * (2 / period);
                q += (phi / (1 - (decay * Waves.At(-beta)))).Real;
                density += phi.Real;
                densest = Math.Max(densest, Math.Abs(density));
            }

            // The root of twice the depth changes no faster than the deviation.
            place += Math.Max(1, Math.Floor((Math.Sqrt(2 * Math.Max(0, depth)) - Math.Sqrt(2 * Depth)) / (spacing * tilt.Deviation)));
        }

        return TailEstimate.Unknown;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex W(double beta)
    {
        ReadOnlySpan<Vector256<double>> positions = MemoryMarshal.Cast<double, Vector256<double>>(tilt.Positions);
        ReadOnlySpan<Vector256<double>> variances = MemoryMarshal.Cast<double, Vector256<double>>(tilt.Variances)[..positions.Length];
        Vector256<double> real = default;
        Vector256<double> imaginary = default;
        for (int v = 0; v < positions.Length; v++)
        {
            FourWaves waves = FourWaves.At(beta * positions[v]);
            real += variances[v] * waves.Re;
            imaginary += variances[v] * waves.Im;
        }

        return new(Vector256.Sum(real), Vector256.Sum(imaginary));
    }

    // E[exp(iβ (sum − bound)); the size is right], as the mean of φ over a grid of α. Only those around its peak are visited.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex GivenSize(double beta, double phase, double height, ref Work work)
    {
        double spacing = Math.Tau / alphas;
        double reach = Math.Acos(Math.Clamp((tilt.SizeVariance - Depth - 2) / height, -1, 1));
        int vectors = (int)Math.Clamp(Math.Ceiling(reach / spacing / 2), 1, alphas / 4);
        Span<FourWaves> turns = stackalloc FourWaves[vectors];
        Span<FourWaves> products = stackalloc FourWaves[vectors];
        for (int v = 0; v < vectors; v++)
        {
            Vector256<double> alpha = (Vector256.CreateSequence((4 * v) - (2 * vectors) + 0.5, 1) * spacing) - Vector256.Create(phase);
            turns[v] = FourWaves.At(alpha);
            products[v] = FourWaves.At(-((alpha * tilt.Size) + Vector256.Create(beta * bound)));
        }

        ReadOnlySpan<double> counts = tilt.Counts;
        ReadOnlySpan<double> chances = tilt.Chances;
        ReadOnlySpan<double> positions = tilt.Positions;
        int multiplications = 0;
        for (int level = 0; level < counts.Length; level++)
        {
            int count = (int)counts[level];
            FourWaves heads = FourWaves.Of(chances[level] * Waves.At(beta * positions[level]));
            var tails = Vector256.Create(1 - chances[level]);
            multiplications += 2 + (vectors * (2 + BitOperations.Log2((uint)count)));
            for (int v = 0; v < turns.Length; v++)
            {
                FourWaves factor = heads * turns[v];
                products[v] = new FourWaves(factor.Re + tails, factor.Im).Power(count, products[v]);
            }
        }

        work.Spend(60 + (NanosecondsPerProduct * multiplications));
        Complex sum = 0;
        foreach (FourWaves product in products)
        {
            sum += new Complex(Vector256.Sum(product.Re), Vector256.Sum(product.Im));
        }

        return sum / alphas;
    }
}
