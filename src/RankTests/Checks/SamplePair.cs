namespace RankTests;

/// <summary>Two spans returned together, which a tuple cannot hold.</summary>
internal readonly ref struct SamplePair(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
{
    public ReadOnlySpan<double> X { get; } = x;

    public ReadOnlySpan<double> Y { get; } = y;
}
