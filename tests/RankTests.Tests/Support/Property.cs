using CsCheck;

namespace RankTests.Tests;

/// <summary>Seeded property tests.</summary>
internal static class Property
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own Sample seeds only its first case.</summary>
    public static void Holds<T>(this Gen<T> generator, Action<T> property, int cases = 200)
    {
        var random = new PCG(stream: 1, seed: 20_261_220);
        for (int i = 0; i < cases; i++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails in case {i}: {Check.Print(value)}", failure);
            }
        }
    }

    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>Samples of whole numbers about 0 that range from constant to untied.</summary>
    public static Gen<double[]> Sample(int shortest, int longest) =>
        OneOf(0, 1, 2, 5, 1000).SelectMany(reach => Gen.Int.Uniform.Select(i => (double)(i % (reach + 1))).Array[shortest, longest]);

    /// <summary>Two such samples of one length.</summary>
    public static Gen<(double[] X, double[] Y)> Rows(int fewest, int most) =>
        Gen.Int[fewest, most].SelectMany(n => Gen.Select(Sample(n, n), Sample(n, n)));
}
