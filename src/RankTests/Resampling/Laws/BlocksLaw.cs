namespace RankTests;

/// <summary>Friedman's Q = (k − 1) Σ total² / Σ score², when each block's scores go to the k treatments in any order.</summary>
internal sealed class BlocksLaw : QuadraticLaw
{
    private readonly double[][] blocks;
    private readonly double[] squares;

    private BlocksLaw(double[][] blocks, Urn pooled)
        : base([.. blocks[0].Select(_ => (long)blocks.Length)], pooled)
    {
        this.blocks = blocks;
        squares = Array.ConvertAll(blocks, block => Vectors.Dot(block, block));
    }

    public override ExactWay Counting => BlockCount.Way(blocks, Scale, Rounding);

    public override bool CanSimulate => blocks.Length <= DeepSimulation.LongestWalk
        && DeepSimulation.Suits(blocks.Sum(block => block.Length - (long)block.AsSpan().Count(BlockChain.Commonest(block))), 25);

    // Only products of different blocks vary.
    protected override double Variance => 2 * (blocks[0].Length - 1) * (1 - (Vectors.Dot(squares, squares) / Math.Pow(squares.Sum(), 2)));

    protected override double Jump => blocks.Average(block => block.Skip(1).Zip(block, (next, score) => next - score).Max());

    private double Scale => (blocks[0].Length - 1) / squares.Sum();

    /// <summary>Takes each block's centred scores in ascending order. None is constant.</summary>
    public static NullLaw Of(double[][] blocks, CancellationToken token) => blocks[0].Length == 2
        ? new SquaredLaw(new StrataLaw(Pairing.Gathered(blocks.Select(block => Pairing.OfSample(1, new(block, new long[] { 1, 1 }))))))
        : new BlocksLaw(blocks, Urn.Of([.. blocks.SelectMany(block => block)], [], token));

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        new DeepSimulation(() => new BlockChain(blocks, Scale), extremes with { Tolerance = Rounding }, settings, checkpoint).Run();
}
