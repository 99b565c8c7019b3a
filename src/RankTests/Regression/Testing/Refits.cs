using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The p-value of a small, crowded model, from the scores of normal errors that are fitted to the same design.</summary>
/// <remarks>
/// Where the nuisance leaves the scores few dimensions, they favour some directions among those, and which depends on the design.
/// No permutation shows that. The errors' own law matters far less, and the true coefficients not at all.
/// </remarks>
internal sealed class Refits(Evidence evidence, CancellationToken token)
{
    // Beyond this ratio of the nuisance's share of the rows to the dimensions left, a design can move the level by a fifth.
    private const double LeastCrowding = 0.04;

    // For a relative error of 10%.
    private const int EnoughHits = 100;

    private const int Block = 100;
    private const int FewestBlocks = 10;
    private const int MostBlocks = 50;
    private const double Nanoseconds = 1e9;

    private readonly LinearModel model = evidence.Model;

    /// <summary>Whether the model needs them, and they can be had in about a second.</summary>
    public bool Serve => evidence is { Scored: { AreRankScores: true, IsTied: false }, Tested.IsPlain: true, Model.IsWeighted: false }
        && model.Width - 1 > LeastCrowding * model.Rows * (model.Rows - model.Width)
        && Blocks >= FewestBlocks;

    private ScoreGenerator Phi => evidence.Scored.Phi;

    private double RefitNanoseconds => (Phi.Jump is null ? 70.0 : 15) * model.Rows * model.Width * model.Width;

    private int Blocks => (int)Math.Min(MostBlocks, Nanoseconds / Block / RefitNanoseconds);

    /// <summary>Refits until there are enough hits. The statistic is the share that is explained, or its signed root.</summary>
    public Significance Test(Extremes extremes, long seed, Checkpoint checkpoint)
    {
        // By what does not depend on the responses, or on the order and units of the columns.
        static double[] Lengths(double[][] columns) =>
            [.. columns[0].Select((_, row) => (double)(float)columns.Sum(column => column[row] * column[row]))];
        double[] leverages = Lengths(model.Basis(token).OrthonormalColumns(token));
        int[] order = RowOrder.Of([leverages, Lengths(evidence.Tested.Influences), evidence.Tested.Influences[0]], token);
        double[][] x = [.. model.Regressors.Select(column => column.At(order))];
        double[][] influences = Array.ConvertAll(evidence.Tested.Influences, column => Indexing.Gather(column, order));

        // The inversion of a test asks again and again on one design.
        double[] design = [Phi.Jump ?? -Phi.Variance, evidence.Side, x.Length, .. x.SelectMany(column => column)];
        float[] tested = [.. influences.SelectMany(column => column).Select(value => (float)value)];
        int[] key = [(int)seed, (int)(seed >> 32), .. MemoryMarshal.Cast<double, int>(design), .. MemoryMarshal.Cast<float, int>(tested)];
        var hits = new Hits(extremes);
        int blocks = 0;
        while (blocks < Blocks && hits.Total < EnoughHits)
        {
            double[] Draw(int block, Checkpoint _) => Statistics(x, influences, new(seed, block));
            var own = new NullKey(typeof(Refits), [blocks, .. key], []);
            hits.Count(Phi is CustomScoreGenerator
                ? Draw(blocks, checkpoint)
                : NullCache.Shared.FindOrAdd(own, blocks, Draw, _ => sizeof(double) * Block, checkpoint));
            checkpoint.Reach(++blocks, Blocks);
        }

        return hits.Conclude(blocks * Block, seed);
    }

    private double[] Statistics(double[][] x, double[][] influences, RandomStream random)
    {
        var statistics = new double[Block];
        var errors = new double[model.Rows];
        foreach (ref double statistic in statistics.AsSpan())
        {
            foreach (ref double error in errors.AsSpan())
            {
                error = random.NextNormal();
            }

            var refitted = LinearModel.Of(errors, x, NaNPolicy.Throw, "nuisance", token);
            var scored = ScoredModel.ByRankScores(new(refitted), null, Phi, null, token);
            double[] scores = [.. scored.GivenOrder];
            double[] sums = Array.ConvertAll(influences, influence => Vectors.Dot(influence, scores) / Math.Sqrt(scored.Squares));
            statistic = evidence.Side == 0 ? SmallVector.Dot(sums, sums) : evidence.Side * sums[0];
        }

        return statistics;
    }
}
