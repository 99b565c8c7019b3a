namespace RankTests;

/// <summary>Draws a statistic under the null hypothesis by rearranging scores. An instance serves one thread.</summary>
internal abstract class Resampler(double[] scores) : IDisposable
{
    /// <summary>The scores in their present order.</summary>
    protected double[] Scores { get; } = [.. scores];

    /// <summary>About how many steps one draw takes.</summary>
    public virtual int Work => scores.Length;

    /// <summary>The relative difference within which two statistics are equal; 0 where the arithmetic is exact.</summary>
    public virtual double Tolerance => 0;

    /// <summary>Puts the scores back in their first order, so that what follows depends on the random stream alone.</summary>
    public void Reset() => scores.CopyTo(Scores, 0);

    public abstract double Draw(ref RandomStream random, CancellationToken token);

    public virtual void Dispose()
    {
    }
}
