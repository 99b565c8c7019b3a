using System.Numerics;

namespace RankTests;

/// <summary>How far a smooth approximation can miss the tail of a sum whose values gather in lumps, as with mostly zeros.</summary>
/// <remarks>
/// Lumps are peaks of the tilted characteristic function away from 0. A peak of height h at ω changes the tail by about
/// 2hθ/|θ + iω| of itself. Scores in play between two samples, V of them with the characteristic function ψ, give h ≈ |ψ(ω)|^V.
/// </remarks>
internal sealed class Lumpiness(TiltedDraw[] draws, double theta, double deviation, double step)
{
    private const int Resolution = 32;
    private const int MostWork = 100_000;

    // The central peak ends here, in units of 1/deviation.
    private const double FirstFrequency = 4.5;

    private List<Exchange>? exchanges;

    public long Work { get; private set; }

    /// <summary>The work of one <see cref="Depth"/>.</summary>
    public int Points { get; private set; }

    /// <summary>The most by which exchanging neighbouring scores changes the sum.</summary>
    public double Jump => draws.Max(draw => draw.Draw.Leverage * draw.Draw.Urn.LargestGap);

    // How fast the logarithm of the tail falls.
    private double Hazard => Math.Abs(theta) + (0.8 / deviation);

    /// <summary>The relative error. One that is far above the tolerance is only bounded.</summary>
    public double Error(double tolerance, CancellationToken token)
    {
        // No lump is wider than the largest jump, and the lattice itself is allowed for.
        double bound = Hazard * Math.Max(0, Jump - step) / 2;
        return bound <= tolerance / 3 ? bound : Math.Min(bound, Scan(tolerance, token));
    }

    public Depths Depth(double omega)
    {
        if (exchanges is null)
        {
            exchanges = [];
            Array.ForEach(draws, draw => Exchange.AddAll(draw, exchanges));
            Points = exchanges.Sum(exchange => exchange.Points.Length + 1);
        }

        Depths sum = default;
        foreach (Exchange exchange in exchanges)
        {
            Depths one = exchange.Depth(omega);
            sum = new(sum.Here + one.Here, sum.Gentle + one.Gentle, sum.Least + one.Least);
        }

        return sum;
    }

    private double Scan(double tolerance, CancellationToken token)
    {
        // Lumps finer than the last frequency matter too little, even if they are sharp.
        double nyquist = step > 0 ? Math.PI / step : double.PositiveInfinity;
        double last = Math.Min(nyquist, 3 * Math.PI * Hazard / tolerance);
        double negligible = Math.Log(100 / tolerance);
        double error = 0;
        double omega = FirstFrequency / deviation;
        while (omega < last && Work < MostWork)
        {
            token.ThrowIfCancellationRequested();
            Depths depth = Depth(omega);
            if (depth.Least > negligible)
            {
                return error;
            }

            Work += Points;
            error += Math.Exp(-depth.Here) * Hazard / Math.Sqrt((theta * theta) + (omega * omega)) * Math.Sqrt(2 / Math.PI);
            if (error > 1.5 * tolerance)
            {
                return double.PositiveInfinity;
            }

            omega += Math.Max(1, depth.Clearance(negligible)) / deviation;
        }

        return error + (omega < nyquist ? Math.PI * Hazard / omega : 0);
    }

    /// <param name="Here">About −ln |φ(ω)|.</param>
    /// <param name="Gentle">A lower bound on that, whose root is never steeper than at ω = 0.</param>
    /// <param name="Least">The least that it can be at higher frequencies, where bins only blur more.</param>
    internal readonly record struct Depths(double Here, double Gentle, double Least)
    {
        /// <summary>How far, in units of 1/deviation, the frequency can move before the depth is less than this.</summary>
        public double Clearance(double depth) => Math.Sqrt(2 * Math.Max(0, Gentle)) - Math.Sqrt(2 * depth);
    }

    // The scores that might go to either of two samples: each one's gain, the variance of that within its bin, and its share.
    private sealed record Exchange((double Gain, double Spread, double Share)[] Points, double InPlay)
    {
        public static void AddAll(TiltedDraw draw, List<Exchange> exchanges)
        {
            Bin[] bins = draw.Draw.Urn.Bins(Math.Max(Resolution, draw.Resolution));
            (double Reference, double A, double B)[] chances = Array.ConvertAll(bins, bin => draw.Chances(bin.Mean));
            Add(draw.Weights.A, j => chances[j].Reference * chances[j].A);
            Add(draw.Weights.B, j => chances[j].Reference * chances[j].B);

            // Leaving out an exchange only makes the lumps seem sharper, and two small samples seldom want the same score.
            if (Array.Exists(chances, chance => Math.Min(chance.A, chance.B) > 0.05))
            {
                Add(draw.Weights.A - draw.Weights.B, j => chances[j].A * chances[j].B);
            }

            void Add(double weight, Func<int, double> either)
            {
                double[] parts = [.. bins.Select((bin, j) => bin.Count * either(j))];
                double total = parts.Sum();
                if (total > 0)
                {
                    // Measured from the largest part, the others tell however small they are beside it.
                    int largest = Array.IndexOf(parts, parts.Max());
                    double least = 1e-4 * (total - parts[largest]) / bins.Length;
                    exchanges.Add(new(
                        [.. bins.Index().Where(bin => parts[bin.Index] > least).Select(bin => (
                            weight * (bin.Item.Mean - bins[largest].Mean),
                            weight * weight * bin.Item.Variance,
                            parts[bin.Index] / total))],
                        total * draw.Draw.Copies));
                }
            }
        }

        // −V ln |ψ(ω)|, with ψ = 1 − lost + i × turned.
        public Depths Depth(double omega)
        {
            double lost = 0;
            double turned = 0;
            double blurred = 0;
            foreach ((double gain, double spread, double share) in Points)
            {
                double blur = omega * omega * spread / 2;
                double kept = blur > 12 ? 0 : blur > 0 ? Math.Exp(-blur) : 1;
                Complex wave = Waves.At(omega * gain);
                lost += share * (1 - (kept * wave.Real));
                blurred += share * (1 - kept);
                turned += share * kept * wave.Imaginary;
            }

            double shortfall = (lost * (2 - lost)) - (turned * turned);
            double here = -Logarithms.OfOnePlus(-Math.Min(0.999, shortfall)) / 2;
            return new(InPlay * here, InPlay * shortfall / 2, InPlay * (blurred + (blurred * blurred / 2)));
        }
    }
}
