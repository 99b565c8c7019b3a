using System.Numerics;

namespace RankTests;

/// <summary>The law of a <see cref="ClusterDeal"/> of unequal clusters: that of a plain sum as far as its divisor is steady.</summary>
internal sealed class ClusterLaw(ClusterDeal deal) : NullLaw
{
    // Cheap steps let a simulation go past the usual length of a walk.
    private const int MostMovers = 1000;

    public override bool CanSimulate => deal.Few.Length <= MostMovers;

    private double Share => (double)deal.Few.Length / deal.All.Length;

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        // A cluster that would rule the divisor has no say in the shape of the law.
        double total = deal.Parts.Sum(part => part.Variance);
        double largest = CanSimulate ? double.PositiveInfinity : 0.03 * Share * total;
        var sums = Urn.Of([.. deal.Parts.Where(part => part.Variance <= largest).Select(part => part.Sum)], [], token);
        double z = deal.Z(deal.Observed);
        double ratio = z != 0 && DeviationBySize() is > 0 and double deviation ? deal.Observed.Sum / deviation / z : 1;
        token.ThrowIfCancellationRequested();
        Extremes scaled = CanSimulate ? extremes : extremes with { Low = extremes.Low * ratio, High = extremes.High * ratio };
        long drawn = Math.Max(1, (long)(Share * sums.Total));
        TailEstimate estimate = sums.Levels < 2
            ? new(new NormalApproximation(0, 1, false).PValue(scaled), double.PositiveInfinity)
            : new LinearLaw([Pairing.OfSample(drawn, sums)], 0, 1, PermutationNull.Tolerance).Estimate(scaled, tolerance, token);
        return estimate with { Error = estimate.Error + Unsteadiness(Math.Abs(z) + 0.5, total) };
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        IGrouping<ClusterDeal.Part, ClusterDeal.Part>[] kinds = [.. deal.Parts.GroupBy(part => part)];
        ClusterDeal.Part[] parts = Array.ConvertAll(kinds, kind => kind.Key);
        var movers = new Movers([deal.Many.Length, deal.Few.Length], Array.ConvertAll(kinds, kind => kind.LongCount()));
        return new DeepSimulation(() => new TableChain<MovingClusters>(movers, new(deal, parts)), extremes, settings, checkpoint).Run();
    }

    // The divisor's relative variance c² takes 3c² from the sum's kurtosis, and its covariance with the sum changes the skewness.
    private double Unsteadiness(double z, double total)
    {
        double share = Share;
        double count = deal.Parts.Length;
        double weight = deal.Parts.Sum(part => part.Weight);
        double Pull(ClusterDeal.Part part) => (1 - (2 * share)) * ((part.Variance / total) - (1 / count));
        double pulls = deal.Parts.Sum(part => Pull(part) * Pull(part)) / (share * (1 - share));
        double squares = deal.Parts.Sum(part => part.Sum * part.Sum);
        double shared = deal.Parts.Sum(part => Pull(part) * part.Sum) / Math.Sqrt(share * (1 - share) * squares);
        double Uneven(double part) => Math.Pow(part - (1 / count), 2);
        double second = deal.Parts.Sum(part => Uneven(part.Variance / total) + Uneven(part.Weight / weight));
        return (Math.Pow(z, 4) * (pulls + second) / 8) + (Math.Pow(z, 3) * Math.Abs(shared) / 2);
    }

    // The deviation of the sum among clusters of like size, which one huge cluster cannot distort for the others.
    private double DeviationBySize()
    {
        static int Octave(ClusterTotals cluster) => BitOperations.Log2((uint)cluster.Size);
        Dictionary<int, double> units = deal.All.GroupBy(Octave).ToDictionary(
            octave => octave.Key,
            octave => octave.Sum(cluster => cluster.Sum * cluster.Sum) / octave.Sum(cluster => cluster.Variance(deal.Correlation)));
        double Variance(ClusterTotals[] clusters) =>
            clusters.Sum(cluster => cluster.Variance(deal.Correlation) * units[Octave(cluster)]);
        return Math.Sqrt((Math.Pow(1 - deal.Share, 2) * Variance(deal.Few)) + (Math.Pow(deal.Share, 2) * Variance(deal.Many)));
    }

    private struct MovingClusters(ClusterDeal deal, ClusterDeal.Part[] parts) : IMovingStatistic
    {
        private ClusterDeal.Part sample;

        public readonly double StepNanoseconds => 10;

        public readonly double Value => deal.Z(sample);

        public void Load(ReadOnlySpan<int> places)
        {
            sample = default;
            foreach (int place in places)
            {
                sample += parts[place];
            }
        }

        public void Move(int mover, int from, int to) => sample += parts[to] - parts[from];
    }
}
