using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The exact minimum of the smoothed loss along a line, in linear time.</summary>
/// <remarks>
/// At a step t a row's score is position − t × rate, cut off at 0 and 1. So each row adds a ramp to the slope of the loss while it
/// crosses the band. The root of the slope is bracketed between corners of the ramps, and ramps with no corner inside are summed.
/// </remarks>
internal static class LineSearch
{
    /// <summary>The step at which a slope that starts at −descent reaches 0; ∞ if it never does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Step(double[] positions, double[] rates, double[] weights, double descent, CancellationToken token)
    {
        using var scratch = new Scratch<Ramp>(positions.Length);
        Span<Ramp> ramps = scratch.Span[..FindRamps(positions, rates, weights, scratch.Span)];
        double low = 0;
        double high = double.PositiveInfinity;

        // What the ramps that have been summed make of the slope at the low end, and of its rate of change.
        double slope = -descent;
        double curvature = 0;

        // Newton's own step is tried first.
        double trial = 1;
        for (int round = 1; !ramps.IsEmpty; round++)
        {
            token.ThrowIfCancellationRequested();
            double summed = slope + (curvature * (trial - low));
            if (summed + Heights(ramps, trial) < 0)
            {
                slope = summed;
                low = trial;
            }
            else
            {
                high = trial;
            }

            int kept = 0;
            foreach (Ramp ramp in ramps)
            {
                if (ramp.End <= low || (ramp.Start <= low && ramp.End >= high))
                {
                    slope += ramp.At(low);
                    curvature += ramp.End <= low ? 0 : ramp.Curvature;
                }
                else if (ramp.Start < high)
                {
                    ramps[kept++] = ramp;
                }
            }

            ramps = ramps[..kept];
            trial = kept > 0 ? ramps[(int)(round * 0.6180339887 % 1 * kept)].CornerAbove(low) : trial;
        }

        return slope >= 0 ? low : Math.Min(low - (slope / curvature), high);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindRamps(double[] positions, double[] rates, double[] weights, Span<Ramp> ramps)
    {
        int count = 0;
        for (int row = 0; row < positions.Length; row++)
        {
            // How far the score is from the bound that it moves towards.
            double speed = Math.Abs(rates[row]);
            double way = rates[row] > 0 ? positions[row] : 1 - positions[row];
            double start = double.MaxNative(way - 1, 0) / speed;
            double end = double.MaxNative(way / speed, start * (1 + 4e-16));
            ramps[count] = new(start, end, weights[row] * speed * speed, weights[row] * speed * double.MinNative(way, 1));
            count += way > 0 && end < double.PositiveInfinity && end > start ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Heights(ReadOnlySpan<Ramp> ramps, double t)
    {
        double sum = 0;
        foreach (Ramp ramp in ramps)
        {
            sum += ramp.At(t);
        }

        return sum;
    }

    // Far along the line the two corners are the same but for rounding, so the height is kept apart from them.
    private readonly record struct Ramp(double Start, double End, double Curvature, double Height)
    {
        public double At(double t) => t >= End ? Height : double.MinNative(Curvature * double.MaxNative(t - Start, 0), Height);

        public double CornerAbove(double t) => Start > t ? Start : End;
    }
}
