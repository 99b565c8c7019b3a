using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The scores of a sample in ascending order of its values.</summary>
internal static class ScoreTable
{
    public static double[] Of(LinearRankOptions options, TiePattern ties, CancellationToken token)
    {
        int n = (int)ties.Size;
        double middle = (n + 1) / 2.0;
        double waited = 0;

        // Mirror-image ranks get exactly opposite quantiles, so that their sums tie.
        double Quantile(int rank) => Math.Sign(middle - rank) * Normal.InvCDF(0, 1, Math.Min(rank, n + 1 - rank) / (n + 1.0));
        var scores = new double[n];
        for (int rank = 1; rank <= n; rank++)
        {
            token.ThrowIfCancellationRequested();
            scores[rank - 1] = options.Scores switch
            {
                RankScores.Wilcoxon => rank,
                RankScores.VanDerWaerden => Quantile(rank),
                RankScores.Median => rank > middle ? 1 : 0,
                RankScores.Savage => (waited += 1.0 / (n + 1 - rank)) - 1,
                RankScores.Mood => (rank - middle) * (rank - middle),
                RankScores.AnsariBradley => Math.Min(rank, n + 1 - rank),
                RankScores.Klotz => Math.Pow(Quantile(rank), 2),
                _ => options.ScoreOfRank!(rank, n),
            };
            if (!(Math.Abs(scores[rank - 1]) < 1e100))
            {
                throw new ArgumentException($"ScoreOfRank({rank}, {n}) must be a number of magnitude below 1e100.", nameof(options));
            }
        }

        ties.AverageWithin(scores);
        return scores;
    }

    /// <summary>−1 for scores that fall as the spread rises.</summary>
    public static int Direction(RankScores scores) => scores == RankScores.AnsariBradley ? -1 : 1;

    /// <summary>What makes the scores of a stratum of N values a function of R/(N + 1), which puts all strata on one scale.</summary>
    public static double Weight(RankScores scores, long size) => scores switch
    {
        RankScores.Wilcoxon or RankScores.AnsariBradley => 1.0 / (size + 1),
        RankScores.Mood => 1 / ((size + 1.0) * (size + 1)),
        _ => 1,
    };
}
