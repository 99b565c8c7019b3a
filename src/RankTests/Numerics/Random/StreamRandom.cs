namespace RankTests;

/// <summary>A <see cref="RandomStream"/> as a <see cref="Random"/>, for a caller's code.</summary>
internal sealed class StreamRandom() : Random(0)
{
    private RandomStream stream;

    public void Start(RandomStream from) => stream = from;

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => NextInt64(long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);

        // Dropping the products whose low half is short leaves every result equally likely.
        ulong range = (ulong)(maxValue - minValue);
        UInt128 product;
        do
        {
            product = Math.BigMul(stream.NextBits(), range);
        }
        while ((ulong)product < range && (ulong)product < (0 - range) % range);
        return minValue + (long)(product >> 64);
    }

    public override double NextDouble() => Sample();

    public override float NextSingle() => MathF.ScaleB(stream.NextBits() >> 40, -24);

    public override void NextBytes(byte[] buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        NextBytes(buffer.AsSpan());
    }

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte item in buffer)
        {
            item = (byte)(stream.NextBits() >> 56);
        }
    }

    protected override double Sample() => stream.NextShare();
}
