namespace RankTests;

/// <summary>Σ weight × a treatment's total, when each block's scores go to the treatments in any order.</summary>
internal sealed class BlockContrast
{
    private readonly PermutationNull? model;
    private readonly double deviation;
    private readonly CancellationToken token;

    /// <param name="blocks">Each block's centred scores in ascending order. None is constant.</param>
    /// <param name="weights">A weight for each treatment. They add up to 0.</param>
    /// <param name="token">Cancels the work.</param>
    public BlockContrast(double[][] blocks, double[] weights, CancellationToken token)
    {
        this.token = token;
        deviation = Math.Sqrt(Vectors.Dot(weights, weights) * blocks.Sum(block => Vectors.Dot(block, block)) / (weights.Length - 1));
        if (blocks.Length == 0)
        {
            return;
        }

        // Treatments with one weight are one cell.
        var cells = Urn.Of(weights, [], token);
        int[] sizes = Array.ConvertAll(cells.Counts.ToArray(), count => (int)count);
        double[] scaled = [.. weights.Order().Select(weight => weight / deviation)];
        double Z(ReadOnlySpan<double> arrangement)
        {
            double z = 0;
            for (int start = 0; start < arrangement.Length; start += scaled.Length)
            {
                z += SmallVector.Dot(scaled, arrangement.Slice(start, scaled.Length));
            }

            return z;
        }

        Pairing[] strata = Pairing.Gathered(blocks.Select(block => new Pairing(cells, Urn.Of(block, [], token))));
        var law = new StrataLaw(strata);
        ExactWay counting = law.Counting;
        ITails? counted = null;
        ITails Counted(Checkpoint checkpoint) => counted ??= counting.Law(checkpoint);
        model = new([.. blocks.SelectMany(block => block)], new([.. Enumerable.Repeat(sizes, blocks.Length)]), () => Z)
        {
            HasInformation = true,
            LimitLaw = new NormalApproximation(0, 1, ContinuityCorrection: false).PValue,
            CreateLaw = () => law,
            Shortcut = (() => counting.Cost, Counted, "The exact distribution reaches about 200 blocks of 4, or 60 of 8."),
        };
    }

    public (double? Z, Significance Significance) Test(double sum, DirectionalTestOptions options) => model is null
        ? (null, Significance.OfConstant(options, token))
        : (sum / deviation, model.Test(options.ExtremesOf(sum / deviation, 0), options, token));
}
