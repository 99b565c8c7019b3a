namespace RankTests;

/// <summary>
/// A null law that can be drawn from, and walked about in by small changes that leave it as it is. An instance serves one thread.
/// </summary>
internal abstract class Chain
{
    /// <summary>The length of a state.</summary>
    public abstract int Size { get; }

    /// <summary>About how many steps it takes to forget a state.</summary>
    public virtual int Steps => 20 + (Size * 2 / 3);

    /// <summary>About how long one step takes.</summary>
    public abstract double StepNanoseconds { get; }

    /// <summary>About how long <see cref="Draw"/> takes.</summary>
    public virtual double DrawNanoseconds => 30 + (Size * StepNanoseconds / 3);

    /// <summary>Writes a random state, and returns its statistic.</summary>
    public abstract double Draw(Span<int> state, ref RandomStream random);

    /// <summary>Changes a state by steps that keep sign × statistic above the floor. Returns that product at the end.</summary>
    public abstract double Walk(Span<int> state, int sign, double floor, ref RandomStream random);
}
