namespace RankTests;

/// <summary>Plain draws from a chain, for a simulation with a fixed number of resamples.</summary>
internal sealed class ChainResampler(Chain chain) : Resampler([])
{
    private readonly int[] state = new int[chain.Size];

    public override int Work => (int)Math.Clamp(chain.DrawNanoseconds / 10, 1, 1 << 16);

    public static Significance Run(Func<Chain> chains, Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        Simulation.Run(() => new ChainResampler(chains()), extremes, settings, checkpoint);

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return chain.Draw(state, ref random);
    }
}
