namespace RankTests;

/// <summary>A one-sided test of means, for data whose typical difference is held at 0 by ties.</summary>
/// <remarks>
/// Error rates of 1% and 5% have a shift of exactly 0, and ranks alone would call them equivalent at any margin. If one distribution
/// really is a shift or a multiple of the other, the means differ by just as much. So asking them to agree only withholds verdicts.
/// </remarks>
internal static class MeanCheck
{
    /// <summary>The share of all pairs of values that may tie before the means are asked.</summary>
    public const double MostTies = 0.25;

    /// <summary>Welch's test, but a sample that has missed the rare values is given the spread of the two together.</summary>
    public static Chance OfSamples(FrequencyTable x, FrequencyTable y, Alternative alternative)
    {
        (double meanX, double squaresX) = Moments(x);
        (double meanY, double squaresY) = Moments(y);
        double pooled = (squaresX + squaresY) / (x.Total + y.Total - 2);
        double Part(double squares, long size) => Math.Max(pooled, squares / (size - 1)) / size;
        return Student(meanX - meanY, Part(squaresX, x.Total) + Part(squaresY, y.Total), Math.Min(x.Total, y.Total) - 1, alternative);
    }

    public static Chance OfDifferences(FrequencyTable differences, Alternative alternative)
    {
        (double mean, double squares) = Moments(differences);
        return Student(mean, squares / (differences.Total - 1) / differences.Total, differences.Total - 1, alternative);
    }

    // Infinite values, or a single one, leave no t and show nothing.
    private static Chance Student(double mean, double variance, double freedom, Alternative alternative) =>
        (alternative == Alternative.Greater ? mean : -mean) / Math.Sqrt(variance) is var t && double.IsNaN(t)
            ? Chance.Certain
            : Tails.Student(Math.Clamp(t, -1e100, 1e100), freedom);

    private static (double Mean, double Squares) Moments(FrequencyTable table)
    {
        double mean = table.Distinct.Zip(table.Frequencies, (value, count) => value * ((double)count / table.Total)).Sum();
        return (mean, table.Distinct.Zip(table.Frequencies, (value, count) => count * (value - mean) * (value - mean)).Sum());
    }
}
