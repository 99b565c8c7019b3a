namespace RankTests;

/// <summary>The linear test within strata: T = Σ the stratum's weight × the group's coefficient × its sum of scores.</summary>
internal static class StrataContrast
{
    /// <param name="strata">The strata.</param>
    /// <param name="weightOf">The weight of a stratum of so many values.</param>
    /// <param name="coefficients">Each group's coefficient.</param>
    /// <param name="options">The direction and the method.</param>
    /// <param name="token">Cancels the work.</param>
    public static (double Statistic, double? Z, Significance Significance) Test(
        Stratum[] strata,
        Func<long, double> weightOf,
        double[] coefficients,
        DirectionalTestOptions options,
        CancellationToken token)
    {
        IEnumerable<double> Written(Stratum stratum) =>
            stratum.Scores.SelectMany((score, level) => Enumerable.Repeat(score, (int)stratum.Counts[level]));
        IEnumerable<double> Weights(Stratum stratum)
        {
            token.ThrowIfCancellationRequested();
            double weight = weightOf(stratum.Sizes.Sum());
            return stratum.Groups.Select(group => weight * coefficients[group]);
        }

        var scores = new CentredScores([.. strata.SelectMany(Written)], [.. strata.Select(stratum => (int)stratum.Sizes.Sum())]);
        var scheme = new PermutationScheme([.. strata.Select(stratum => Array.ConvertAll(stratum.Sizes, size => (int)size))]);
        double[] weights = [.. strata.SelectMany(Weights)];
        double[] sums = [.. strata.SelectMany(stratum => stratum.Sums)];
        (double? z, Significance significance) = scores.TestLinear(scheme, weights, sums, options, approximation: default, token);
        return (SmallVector.Dot(weights, sums), z, significance);
    }
}
