using System.Numerics;

namespace RankTests;

/// <summary>The exact law of the sum of a tiny sample from very many scores on a lattice, less its mean, a tail at a time.</summary>
/// <remarks>
/// The ways to take k scores are the k-th elementary symmetric polynomial in z^score. Newton's identities give it from the power sums,
/// and one Fourier transform holds all of those. Rounding is relative to all the ways, so the commonest score is summed over apart,
/// and scores that alone would pass the bound are left out. A tail that rounding could still spoil is refused.
/// </remarks>
internal sealed class TinySample(Urn scores, int size, int sign) : ITails
{
    private const int Largest = 10;
    private const double Precision = 1e-8;

    /// <summary>The law of a pairing's sum in units of its deviation, if one of its two weights is rare enough.</summary>
    public static ExactWay Way(Pairing pairing, double deviation)
    {
        Urn weights = pairing.Weights;
        Urn scores = pairing.Scores;
        if (weights.Levels > 2 || weights.Others > Largest || scores.Total < 1000 || scores.Step == 0)
        {
            return ExactWay.None;
        }

        int size = (int)weights.Others;
        double length = 2 * size * scores.Range / scores.Step;
        var cost = new Cost(length * size * (30 + (size * size / 3.0)), 16 * length);
        return new ExactWay(cost, _ => new TinySample(scores, size, weights.Commonest == 0 ? 1 : -1)).Scaled(0, weights.Range / deviation);
    }

    public Chance AtMost(double x, Checkpoint checkpoint) => NearAnEnd(sign, x, checkpoint.Token);

    public Chance AtLeast(double x, Checkpoint checkpoint) => NearAnEnd(-sign, -x, checkpoint.Token);

    // The ways to take k of the scores with a sum of at most u, as a share of all the ways to take k; and its rounding.
    private static (double Share, double Error) ShareOf((long Place, long Count)[] levels, int k, long u, CancellationToken token)
    {
        long total = levels.Sum(level => level.Count);
        levels = Array.FindAll(levels, level => level.Place <= u);
        long kept = levels.Sum(level => level.Count);
        if (u < 0 || kept < k)
        {
            return (0, 0);
        }

        double Falling(long n, double by) => Enumerable.Range(0, k).Aggregate(1.0, (product, i) => product * (n - i) / by);
        double ofKept = Falling(kept, total) / Falling(total, total);
        if (k == 0 || k * levels.Max(level => level.Place) <= u)
        {
            return (ofKept, 0);
        }

        int length = (int)BitOperations.RoundUpToPowerOf2((uint)(k * levels.Max(level => level.Place)) + 1);
        using var fourier = new Fourier(length);
        var re = new double[fourier.PaddedLength];
        var im = new double[fourier.PaddedLength];
        Array.ForEach(levels, level => re[level.Place] = (double)level.Count / kept);
        fourier.Transform(re, im, token);

        // Each polynomial is scaled by k!/keptᵏ, and its coefficients up to u are added by Dirichlet's kernel.
        var symmetric = new Complex[k + 1];
        var powerSums = new Complex[k + 1];
        DoubleDouble sum = 0;
        for (long f = 0; f <= length / 2; f++)
        {
            token.ThrowIfCancellationRequested();
            symmetric[0] = 1;
            for (int j = 1; j <= k; j++)
            {
                powerSums[j] = new(re[j * f % length], im[j * f % length]);
                symmetric[j] = 0;
                double factor = 1;
                for (int i = 1; i <= j; i++)
                {
                    symmetric[j] += factor * symmetric[j - i] * powerSums[i];
                    factor *= -(j - i) / (double)kept;
                }
            }

            (double sin, double cos) = double.SinCosPi((double)(f * u % (2L * length)) / length);
            double width = f == 0 ? u + 1 : double.SinPi((double)(f * (u + 1) % (2L * length)) / length) / double.SinPi((double)f / length);
            sum += (symmetric[k] * new Complex(cos, sin)).Real * width * (f == 0 || 2 * f == length ? 1 : 2);
        }

        double scale = ofKept / Falling(kept, kept);
        return (scale * sum.Value / length, scale * 2e-15);
    }

    // P(direction × (sum − mean) ≤ x), with the scores counted in steps from that end.
    private Chance NearAnEnd(int direction, double x, CancellationToken token)
    {
        double end = direction > 0 ? scores.Scores[0] : scores.Scores[^1];
        double reach = Math.Floor(((x + (direction * size * (scores.Mean - end))) / scores.Step) + 1e-4);
        if (reach < 0 || reach >= size * scores.Range / scores.Step)
        {
            return reach < 0 ? Chance.Impossible : Chance.Certain;
        }

        long Place(int level) => (long)Math.Round(Math.Abs(scores.Scores[level] - end) / scores.Step);
        IEnumerable<int> levels = Enumerable.Range(0, scores.Levels).Where(level => level != scores.Commonest);
        (long, long)[] others = [.. levels.Select(level => (Place(level), scores.Counts[level]))];
        double tail = 0;
        double error = 0;
        for (int k = (int)Math.Max(0, size - scores.Counts[scores.Commonest]); k <= Math.Min(size, scores.Others); k++)
        {
            double chance = Math.Exp(Logarithms.OfHypergeometric(scores.Total, scores.Others, size, k));
            (double share, double rounding) = ShareOf(others, k, (long)reach - ((size - k) * Place(scores.Commonest)), token);
            tail += chance * share;
            error += chance * rounding;
        }

        return error <= Precision * tail ? Chance.FromValue(Math.Min(1, tail)) : throw new TooCostlyException();
    }
}
