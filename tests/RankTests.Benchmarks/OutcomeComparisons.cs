namespace RankTests.Benchmarks;

/// <summary>The rows for censored times and for two AUCs.</summary>
internal static class OutcomeComparisons
{
    private const string Section = "Censored times and AUCs";
    private const int Rows = 1_000_000;

    public static IEnumerable<Comparison> All() =>
    [
        Survival("two groups, untied", groups: 2, strata: 1, days: false),
        Survival("two groups, whole days", groups: 2, strata: 1, days: true),
        Survival("two groups in 100 strata, whole days", groups: 2, strata: 100, days: true),
        Survival("five groups, untied", groups: 5, strata: 1, days: false),
        Areas("untied"),
        Areas("five-point"),
    ];

    // Exponential times, of which a third are censored. The first group's hazard is higher by 1%.
    private static Comparison Survival(string name, int groups, int strata, bool days)
    {
        (double[] Times, bool[] Observed, int[] Labels, int[] Strata) Units()
        {
            var random = new Random(1);
            double Wait(double mean) => -mean * Math.Log(1 - random.NextDouble());
            int[] labels = [.. Enumerable.Range(0, Rows).Select(_ => random.Next(groups))];
            (double Event, double Last)[] ends = Array.ConvertAll(labels, label => (Wait(label == 0 ? 29.7 : 30), Wait(60)));
            return (
                [.. ends.Select(end => Math.Min(end.Event, end.Last)).Select(time => days ? Math.Ceiling(time) : time)],
                Array.ConvertAll(ends, end => end.Event <= end.Last),
                labels,
                Array.ConvertAll(labels, _ => random.Next(strata)));
        }

        double[][] Columns()
        {
            (double[] times, bool[] observed, int[] labels, int[] inStrata) = Units();
            return [times, Flags(observed), [.. labels], [.. inStrata]];
        }

        var ours = ManagedWork.Of(Units, units => strata > 1
            ? LogRank.Test(units.Times, units.Observed, units.Labels, units.Strata)
            : LogRank.Test(units.Times, units.Observed, units.Labels));
        return new(Section, $"Log-rank, 10⁶, {name}", ours, "survival `survdiff`", PeerWork.R("log-rank", Columns));
    }

    // One unit in ten is positive.
    private static Comparison Areas(string shape)
    {
        bool[] IsPositive() => [.. Data.Normal(Rows, seed: 3).Select(z => z > 1.28)];
        double[] Scores(int seed) => [.. Data.Normal(Rows, seed: seed).Zip(IsPositive(), (z, up) => Data.Shape(shape)(z + (up ? 1 : 0)))];
        var ours = ManagedWork.Of(
            () => (A: Scores(1), B: Scores(2), IsPositive: IsPositive()),
            units => DeLong.Test(units.A, units.B, units.IsPositive));
        var peer = PeerWork.R("delong", () => [Scores(1), Scores(2), Flags(IsPositive())]);
        return new(Section, $"DeLong, 10⁶, {shape}", ours, "pROC `roc` twice and `roc.test`", peer);
    }

    private static double[] Flags(bool[] flags) => Array.ConvertAll(flags, flag => flag ? 1.0 : 0);
}
