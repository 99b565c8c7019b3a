namespace RankTests.Tests;

/// <summary>Comparisons by relative error, which is the only kind that means anything for a small p-value.</summary>
internal static class Closeness
{
    public static void ShouldBeNear(this double actual, double expected, double relative = 1e-12, string because = "")
    {
        if (actual != expected)
        {
            double.IsFinite(expected).Should().BeTrue("{0} was found {1}", actual, because);
            actual.Should().BeApproximately(expected, relative * Math.Abs(expected), because);
        }
    }

    public static void ShouldBeNear(this double? actual, double expected, double relative = 1e-12)
    {
        actual.Should().NotBeNull();
        actual!.Value.ShouldBeNear(expected, relative);
    }

    /// <summary>Each error is measured against the largest expected magnitude.</summary>
    public static void ShouldBeNear(this IEnumerable<double> actual, IReadOnlyCollection<double> expected, double relative = 1e-12)
    {
        double[] found = [.. actual];
        found.Length.Should().Be(expected.Count);
        found.Should().NotContain(double.NaN);
        double worst = found.Zip(expected, (a, b) => Math.Abs(a - b)).DefaultIfEmpty().Max();
        worst.Should().BeLessThanOrEqualTo(relative * expected.Select(Math.Abs).DefaultIfEmpty().Max());
    }
}
