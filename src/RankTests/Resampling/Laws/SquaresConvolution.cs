using System.Numerics;

namespace RankTests;

/// <summary>The tail of a sum of squared group totals, when too many values are in play to simulate it.</summary>
/// <remarks>
/// Compare each group with all the larger ones together. Q is the sum of the squares of those standardised contrasts, and among many
/// values they are nearly independent. So the law of each square is put on a grid, and the laws are convolved by Fourier transform.
/// The result is then stretched to the exact variance.
/// </remarks>
internal static class SquaresConvolution
{
    /// <summary>Smaller tails are lost in the transform's rounding.</summary>
    public const double Floor = 1e-11;

    private const int MostKinds = 24;
    private const int MostPoints = 1 << 16;

    /// <param name="sizes">The groups' sizes, in ascending order.</param>
    /// <param name="scores">All the scores.</param>
    /// <param name="variance">The exact variance of Q.</param>
    /// <param name="q">The bound.</param>
    /// <param name="token">Cancels the work.</param>
    public static Chance Tail(long[] sizes, Urn scores, double variance, double q, CancellationToken token)
    {
        // The grid wraps round. It starts below the bulk, and has room above q for a second square as large as the first.
        double d = sizes.Length - 1;
        double least = Math.Max(0, d - (8 * Math.Sqrt(Math.Max(variance, 2 * d))));
        double largest = (1.5 * Math.Max(q - least, d - least)) + 60;
        int length = (int)Math.Min(MostPoints, BitOperations.RoundUpToPowerOf2((uint)Math.Min(1e6, 2.5 * largest / 0.04)));
        double step = 2.5 * largest / length;

        using var fourier = new Fourier(length);
        double[] re = new double[fourier.PaddedLength];
        double[] im = new double[fourier.PaddedLength];
        Complex[] product = [.. Enumerable.Repeat(Complex.One, (length / 2) + 1)];
        var contrasts = new ContrastLaws(scores, token);
        double ownVariance = 0;
        foreach ((long size, long pool, int copies) in Kinds(sizes))
        {
            Array.Clear(re);
            Array.Clear(im);
            ownVariance += copies * Spread(contrasts.Of(size, pool), largest, step, re);
            fourier.Transform(re, im, token);
            for (int f = 0; f < product.Length; f++)
            {
                product[f] *= Power(new(re[f], im[f]), copies);
            }
        }

        for (int f = 0; f < length; f++)
        {
            (re[f], im[f]) = f < product.Length ? (product[f].Real, product[f].Imaginary) : (re[length - f], -im[length - f]);
        }

        fourier.Transform(im, re, token);
        double bound = (d + ((q - d) * Math.Sqrt(ownVariance / variance))) / step;
        double tail = 0;
        for (long i = (long)Math.Max(least / step, bound - 0.5); i < (long)(least / step) + length; i++)
        {
            tail += re[i % length] / length * Math.Clamp(i + 0.5 - bound, 0, 1);
        }

        return Chance.FromValue(Math.Clamp(tail, Floor, 1));
    }

    // The contrasts as a group's size, the size of it and all the larger groups, and how many are about like that.
    private static (long Size, long Pool, int Copies)[] Kinds(long[] sizes)
    {
        long[] ends = TieCounts.Ends(sizes);
        (long Size, long Pool)[] contrasts = [.. sizes[..^1].Select((size, g) => (size, ends[^1] - ends[g] + size))];
        for (double grain = 0.01; ; grain *= 1.5)
        {
            double coarseness = grain;
            var kinds = contrasts
                .GroupBy(one => ((int)(Math.Log(one.Size) / coarseness), (int)(one.Size / coarseness / one.Pool))).ToList();
            if (kinds.Count <= MostKinds)
            {
                return
                [
                    .. from kind in kinds
                       let middle = kind.ElementAt(kind.Count() / 2)
                       select (middle.Size, middle.Pool, kind.Count()),
                ];
            }
        }
    }

    // Shares each standardised square between the two nearest points of the grid, and returns the variance that they then have.
    private static double Spread(List<(double Value, double Weight)> law, double largest, double step, double[] grid)
    {
        double total = law.Sum(point => point.Weight);
        double mean = law.Sum(point => point.Weight * point.Value) / total;
        double variance = law.Sum(point => point.Weight * (point.Value - mean) * (point.Value - mean)) / total;
        double second = 0;
        foreach ((double value, double weight) in law)
        {
            double square = (value - mean) * (value - mean) / variance;
            double place = Math.Min(square, largest) / step;
            double over = place - Math.Floor(place);
            grid[(int)place] += weight / total * (1 - over);
            grid[(int)place + 1] += weight / total * over;
            second += weight / total * ((square * square) + (step * step * over * (1 - over)));
        }

        return second - 1;
    }

    private static Complex Power(Complex z, int exponent)
    {
        Complex power = 1;
        for (; exponent > 0 && Math.Abs(z.Real) + Math.Abs(z.Imaginary) > 1e-30; exponent >>= 1, z *= z)
        {
            power = (exponent & 1) == 1 ? power * z : power;
        }

        return exponent > 0 ? 0 : power;
    }
}
