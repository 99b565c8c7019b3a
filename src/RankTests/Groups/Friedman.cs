namespace RankTests;

/// <summary>The Friedman test of treatments that were each applied once in every block.</summary>
/// <remarks>
/// Values are ranked within their block. The null hypothesis is that every order of the treatments in a block is equally likely.
/// </remarks>
public static partial class Friedman
{
    /// <summary>Tests whether some treatments tend to give larger values than others.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, p-value, Kendall's W, and the treatments' mean ranks. Sizes count blocks.</returns>
    /// <exception cref="ArgumentException">
    /// There are no blocks, a value or label is missing, a block lacks a treatment or has one twice, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [BlockOverloads(nameof(Test))]
    private static FriedmanResult Run<TTreatment>(BlockedSample<TTreatment> blocks, FriedmanOptions options, CancellationToken token)
    {
        int k = blocks.Treatments;
        int count = blocks.Blocks;
        double[] ranks = blocks.CentredRanks(token);

        // Q = (k − 1) Σⱼ (Rⱼ − E Rⱼ)² / Σ (R − R̄)², which allows for ties.
        double squares = Vectors.Dot(ranks, ranks);
        double scale = squares > 0 ? (k - 1) / squares : 0;
        double Q(ReadOnlySpan<double> arrangement, double[] totals)
        {
            Array.Clear(totals);
            for (int start = 0; start < arrangement.Length; start += k)
            {
                SmallVector.Add(totals, 1, arrangement.Slice(start, k));
            }

            return scale * SmallVector.Dot(totals, totals);
        }

        var sums = new double[k];
        double statistic = Q(ranks, sums);
        ArrangementStatistic CreateStatistic()
        {
            var totals = new double[k];
            return arrangement => Q(arrangement, totals);
        }

        double[][] varied = blocks.Varied(ranks, token);
        PermutationScheme scheme = PermutationScheme.OfBlocks(varied.Length, k);
        var model = new PermutationNull([.. varied.SelectMany(block => block)], scheme, CreateStatistic)
        {
            HasInformation = varied.Length > 1,
            LimitLaw = extremes => Tails.ChiSquared(extremes.High, k - 1),
            CreateLaw = () => BlocksLaw.Of(varied, token),
        };
        return new(model.Test(Extremes.AtLeast(statistic), options, token))
        {
            Statistic = statistic,
            DegreesOfFreedom = k - 1,
            KendallW = squares > 0 ? Math.Min(1, statistic / count / (k - 1)) : null,
            MeanRanks = [.. sums.Select(sum => (sum / count) + blocks.MeanRank)],
            Labels = blocks.Labels,
            Size = count,
            Omitted = blocks.Omitted,
        };
    }
}
