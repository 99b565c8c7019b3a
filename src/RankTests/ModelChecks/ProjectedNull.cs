using System.Diagnostics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>A statistic of a fitted model's scores, which behave like a permutation with the model projected out.</summary>
/// <param name="observed">The scores in the order of the design.</param>
/// <param name="projected">The same, projected and scaled.</param>
/// <param name="series">The settings of the statistic.</param>
/// <param name="columns">The model's orthogonal columns, in that order.</param>
/// <param name="designCounts">The ties along it.</param>
internal readonly struct ProjectedNull(
    double[] observed,
    double[] projected,
    LackOfFitOptions series,
    double[][] columns,
    int[] designCounts)
    : INullModel
{
    public bool HasInformation { get; init; }

    /// <summary>Whether these scores are permuted, rather than untied ones of their kind.</summary>
    public bool PermutesOwnScores { get; init; }

    public double LogArrangements => Logarithms.OfFactorial(columns[0].Length);

    public NullLaw Law =>
        new ProjectedLaw(projected, columns, designCounts, series) is { Serves: true } law ? law : NullLaw.Unknown(PValueMethod.MonteCarlo);

    public Cost ExactCost => Cost.Unbounded;

    public string ExactLimit => throw Refused();

    public ITails Exact(Checkpoint checkpoint) => throw Refused();

    public Chance Asymptotic(Extremes extremes) => throw Refused();

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        int n = columns[0].Length;
        int[] ties = designCounts;
        var projection = new Projection(columns);
        double[] scores = PermutesOwnScores ? RowOrder.Sorted(observed, checkpoint.Token)
            : series.Scores == SeriesScores.Ranks ? new TiePattern(n, []).CentredMidRanks()
            : [.. Enumerable.Range(1, n).Select(rank => Normal.InvCDF(0, 1, rank / (n + 1.0)))];
        SeriesStatistic statistic = series.Statistic(n);
        Resampler Create() => new SeriesResampler(scores, ties, statistic, projection);
        if (PermutesOwnScores)
        {
            return Simulation.Run(Create, extremes, settings, checkpoint);
        }

        // Many responses on one design share a null.
        double[] cells = [.. columns[1..].SelectMany(column => column)];
        int test = series is OrderSelectionOptions ? 0 : series is NeymanSmoothOptions ? 1 : 2;
        int[] design = [n, (int)series.Scores, test, series.Variant, .. MemoryMarshal.Cast<double, int>(cells.AsSpan())];
        return Simulation.RunOnce(new(typeof(ProjectedNull), design, ties), Create, extremes, settings, checkpoint);
    }

    private static UnreachableException Refused() => new("The options allow only a Monte Carlo p-value.");
}
