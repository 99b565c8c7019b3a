namespace RankTests;

/// <summary>A <see cref="Cusum"/> when every order of the values is equally likely.</summary>
/// <param name="cusum">The statistic.</param>
/// <param name="seenAt">The cut at which the data have theirs.</param>
internal sealed class CusumNull(Cusum cusum, int seenAt) : NullLaw, INullModel, ITails
{
    private readonly Stretch stretch = cusum.Stretch;

    public bool HasInformation => cusum.Reach(stretch.Sums[seenAt]) > 0;

    public double LogArrangements =>
        stretch.Ties.HasTies ? Logarithms.OfArrangements(stretch.Ties.Counts) : Logarithms.OfFactorial(stretch.Size);

    public NullLaw Law => this;

    public Cost ExactCost => CusumCount.Estimate(stretch.Ties);

    public string ExactLimit => "The exact distribution reaches 25 untied values, about 150 on a five-point scale, and 12,000 flags.";

    public override bool CanSimulate => CusumEnds.Suits(cusum) || MovingCusum.Suits(cusum, stretch.Size - stretch.Ties.Commonest().Count);

    public ITails Exact(Checkpoint checkpoint) => this;

    public Chance AtMost(double x, Checkpoint checkpoint) => Chance.Impossible;

    public Chance AtLeast(double x, Checkpoint checkpoint) =>
        Chance.FromCountedLog(CusumCount.LogReaching(cusum, Lowered(x), checkpoint), LogArrangements);

    // Kolmogorov's law or Smirnov's, which is Pettitt's formula. Otherwise, that of the largest of normal values.
    public Chance Asymptotic(Extremes extremes)
    {
        double x = extremes.High;
        if (!cusum.IsStandardised && cusum.Cuts == (1, stretch.Size - 1))
        {
            return cusum.Side == 0 ? BridgeLimit.UpperTail(x / 2, 1) : Chance.FromLog(-x * x / 2);
        }

        return x > 0 ? new CusumDiffusion(cusum, x, seenAt, default).OfNormalScores() : Chance.Certain;
    }

    Significance INullModel.Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        double[] weights = cusum.Weights();
        double[] scores = Array.ConvertAll(stretch.Ties.CentredMidRanks(), rank => 2 * rank);
        double Largest(ReadOnlySpan<double> order)
        {
            double sum = 0;
            double largest = 0;
            for (int i = 0; i < order.Length; i++)
            {
                sum += order[i];
                largest = double.MaxNative(largest, cusum.Reach(sum) * weights[i + 1]);
            }

            return largest;
        }

        var scheme = PermutationScheme.Of(new(stretch.Size, []));
        return Simulation.Run(() => new SchemeResampler(scores, scheme, Largest), extremes, settings, checkpoint);
    }

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        extremes.High > 0 ? new CusumDiffusion(cusum, extremes.High, seenAt, token).OfRanks() : new(Chance.Certain, 0);

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) => CusumEnds.Suits(cusum)
        ? new CusumEnds(cusum, Lowered(extremes.High), settings.Seed).Run(seenAt, settings, checkpoint)
        : new DeepSimulation(MovingCusum.Chains(cusum), extremes, settings, checkpoint).Run();

    // So that a statistic which is equal but for rounding counts. It stays positive, as it is not at a place without a cut.
    private static double Lowered(double bound) => Math.Max(bound * (1 - PermutationNull.Tolerance), 1e-100);
}
