namespace RankTests;

/// <summary>Draws a statistic under the null hypothesis by rearranging scores. An instance serves one thread.</summary>
internal abstract class Resampler(double[] scores) : IDisposable
{
    /// <summary>The scores in their present order.</summary>
    protected double[] Scores { get; } = [.. scores];

    /// <summary>About how many steps one draw takes.</summary>
    public virtual int Work => scores.Length;

    /// <summary>Puts the scores back in their first order, so that what follows depends on the random stream alone.</summary>
    public virtual void Reset() => scores.CopyTo(Scores, 0);

    public abstract double Draw(ref RandomStream random, CancellationToken token);

    public virtual void Dispose()
    {
    }
}
