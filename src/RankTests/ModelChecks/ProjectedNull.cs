using System.Diagnostics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>
/// The order-selection statistic of a fitted model's scores, which behave like a permutation with the model projected out.
/// </summary>
internal readonly struct ProjectedNull(
    double[] observed,
    SeriesScores kind,
    double[][] columns,
    int[] designCounts,
    CancellationToken token)
    : INullModel
{
    // Raw residuals are permuted themselves, so they are copied before the caller transforms them.
    private readonly double[] residuals = kind == SeriesScores.Raw ? RowOrder.Sorted(observed, token) : [];

    public bool HasInformation { get; init; }

    public double LogArrangements => Logarithms.OfFactorial(columns[0].Length);

    public NullLaw Law => NullLaw.Unknown(PValueMethod.MonteCarlo);

    public Cost ExactCost => Cost.Unbounded;

    public string ExactLimit => throw Refused();

    public ITails Exact(Checkpoint checkpoint) => throw Refused();

    public Chance Asymptotic(Extremes extremes) => throw Refused();

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        int n = columns[0].Length;
        int[] ties = designCounts;
        var projection = new Projection(columns);
        double[] scores = kind switch
        {
            SeriesScores.Ranks => new TiePattern(n, []).CentredMidRanks(),
            SeriesScores.Normal => [.. Enumerable.Range(1, n).Select(rank => Normal.InvCDF(0, 1, rank / (n + 1.0)))],
            _ => residuals,
        };
        Resampler Create() => new SeriesResampler(scores, ties, new OrderSelectionStatistic(), projection);
        if (kind == SeriesScores.Raw)
        {
            return Simulation.Run(Create, extremes, settings, checkpoint);
        }

        // Many responses on one design share a null.
        int[] design = [n, (int)kind, .. MemoryMarshal.Cast<double, int>(columns[1..].SelectMany(column => column).ToArray().AsSpan())];
        return Simulation.RunOnce(new(typeof(ProjectedNull), design, ties), Create, extremes, settings, checkpoint);
    }

    private static UnreachableException Refused() => new("The options allow only a Monte Carlo p-value.");
}
