namespace RankTests;

/// <summary>Q = (k − 1) Σ (a treatment's total)² / Σ score², when each block's centred scores go to the treatments in any order.</summary>
internal static class BlockSquares
{
    /// <summary>Q is null when every block is constant. The scores lie as the values do.</summary>
    public static (double? Q, Significance Significance) Test<TTreatment>(
        BlockedSample<TTreatment> blocks,
        double[] scores,
        Func<double, Chance> limitLaw,
        TestOptions options,
        CancellationToken token)
    {
        int k = blocks.Treatments;
        double squares = Vectors.Dot(scores, scores);
        double scale = squares > 0 ? (k - 1) / squares : 0;
        ArrangementStatistic CreateStatistic()
        {
            var totals = new double[k];
            return arrangement =>
            {
                Array.Clear(totals);
                for (int start = 0; start < arrangement.Length; start += k)
                {
                    SmallVector.Add(totals, 1, arrangement.Slice(start, k));
                }

                return scale * SmallVector.Dot(totals, totals);
            };
        }

        double q = CreateStatistic()(scores);
        double[][] varied = blocks.Varied(scores, token);
        PermutationScheme scheme = PermutationScheme.OfBlocks(varied.Length, k);
        var model = new PermutationNull([.. varied.SelectMany(block => block)], scheme, CreateStatistic)
        {
            HasInformation = varied.Length > 1,
            LimitLaw = extremes => limitLaw(extremes.High),
            CreateLaw = () => BlocksLaw.Of(varied, token),
        };
        return (squares > 0 ? q : null, model.Test(Extremes.AtLeast(q), options, token));
    }
}
