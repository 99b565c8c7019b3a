using System.Numerics;

namespace RankTests;

/// <summary>The number of heads in n tosses of a fair coin.</summary>
internal readonly struct SignNull(long n, bool continuityCorrection) : INullModel
{
    public NormalApproximation Normal => new(n / 2.0, n / 4.0, continuityCorrection);

    public bool HasInformation => n > 0;

    public double LogArrangements => n * Math.Log(2);

    public NullLaw Law => LinearLaw.OfSigns([1], [n], n / 2.0);

    public Cost ExactCost => SignDistribution.Estimate(n);

    public string ExactLimit => SignDistribution.Limit;

    public ITails Exact(Checkpoint checkpoint)
    {
        var key = new NullKey(typeof(SignDistribution), [(int)(n >> 31), (int)(n & int.MaxValue)], []);
        return NullCache.Shared.Law(key, n, (size, at) => new SignDistribution(size).Law(at), checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => Normal.PValue(extremes);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        long tosses = n;
        Resampler Coins() => TiedRankSumResampler.Suits(tosses, 1)
            ? new TiedSignResampler([1], [tosses], tosses / 2.0)
            : new Tosses((int)tosses);
        return Simulation.Run(Coins, extremes, settings, checkpoint);
    }

    private sealed class Tosses(int n) : Resampler([])
    {
        public override int Work => (n / 64) + 1;

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            int heads = 0;
            for (int left = n; left > 0; left -= 64)
            {
                heads += BitOperations.PopCount(random.NextBits() >> Math.Max(0, 64 - left));
            }

            return heads;
        }
    }
}
