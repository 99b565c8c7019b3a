namespace RankTests.Tests;

/// <summary>Samples that are one line in R too: <c>(1:n * a) %% m</c>. Peers' values for them are quoted in several tests.</summary>
internal static class PeerSamples
{
    public static double[] X => Cycle(40, 7, 23);

    public static double[] Y => [.. Cycle(55, 11, 19).Select(value => value + 1)];

    public static double[] Cycle(int n, int step, int modulus) => [.. Enumerable.Range(1, n).Select(i => (double)(i * step % modulus))];

    /// <summary>The i-th value, from 1, plus a constant and i over a divisor, which parts the ties.</summary>
    public static double[] Untied(this double[] values, double divisor, double plus = 0) =>
        [.. values.Select((value, i) => value + plus + ((i + 1) / divisor))];
}
