using System.Diagnostics;

namespace RankTests.Benchmarks;

/// <summary>Times every default test on random sizes, kinds of ties and effects, and shows the slowest call of each.</summary>
internal static class DefaultScan
{
    public const string Section = "Slowest defaults";

    public const string OthersSection = "Defaults outside the promise";

    private const int Trials = 300;

    private static readonly (string Name, Func<Sample, TestResult> Run)[] Tests =
    [
        ("Rank sum", s => WilcoxonRankSum.Test(s.Groups[0], s.Rest)),
        ("Signed rank", s => WilcoxonSignedRank.TestPaired(s.Y.AsSpan(..(s.Y.Length / 2)), s.Y.AsSpan(^(s.Y.Length / 2)..))),
        ("Sign", s => Sign.TestPaired(s.Y.AsSpan(..(s.Y.Length / 2)), s.Y.AsSpan(^(s.Y.Length / 2)..))),
        ("Klotz scores", s => LinearRank.Test(s.Groups[0], s.Rest, new() { Scores = RankScores.Klotz })),
        ("Ansari-Bradley", s => LinearRank.Test(s.Groups[0], s.Rest, new() { Scores = RankScores.AnsariBradley })),
        ("Mean difference", s => Permutation.Test(s.Groups[0], s.Rest)),
        ("van Elteren", s => VanElteren.Test(s.Groups[0], s.Strata(s.Groups[0]), s.Rest, s.Strata(s.Rest))),
        ("Brunner-Munzel", s => BrunnerMunzel.Test(s.Groups[0], s.Rest)),
        ("Kruskal-Wallis", s => KruskalWallis.Test(s.Groups)),
        ("Fligner-Killeen", s => FlignerKilleen.Test(s.Groups)),
        ("Jonckheere-Terpstra", s => JonckheereTerpstra.Test(s.Groups)),
        ("Dunn, three groups", s => Dunn.Test([s.Groups[0], s.Groups[1], s.Rest[s.Groups[1].Length..]]).Comparisons[0]),
        ("Friedman", s => Friedman.Test(s.Blocks)),
        ("Spearman", s => Spearman.Test(s.X, s.Y)),
        ("Kendall", s => Kendall.Test(s.X, s.Y)),
        ("Order selection", s => OrderSelection.Test(s.X, s.Y)),
        ("Neyman", s => NeymanSmooth.Test(s.X, s.Y)),
        ("Bayes", s => BayesLackOfFit.Test(s.X, s.Y)),
    ];

    public static void Print()
    {
        Console.WriteLine($"\n### {Section}\n");
        Console.WriteLine("| Test | Median | Slowest | Its data | Its method | Slowest at 10⁶ |\n|---|--:|--:|---|---|--:|");
        Sample[] samples = [.. Enumerable.Range(0, Trials).Select(seed => new Sample(seed, 12, 100_000))];
        Sample[] large = [.. Enumerable.Range(0, 12).Select(seed => new Sample(seed, 1_000_000, 1_000_000))];
        foreach ((string name, Func<Sample, TestResult> run) in Tests)
        {
            double Time(Sample sample)
            {
                NullCache.Shared.Clear();
                long start = Stopwatch.GetTimestamp();
                run(sample);
                return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            }

            // The slowest are timed again, since the first calls are compiled and the machine is shared.
            (double Time, Sample Sample)[] timed = [.. samples.Select(sample => (Time(sample), sample)).OrderBy(one => one.Item1)];
            (double time, Sample slowest) =
                timed[^8..].Select(one => (Math.Min(one.Time, Time(one.Sample)), one.Sample)).MaxBy(one => one.Item1);
            Console.WriteLine(
                $"| {name} | {timed[Trials / 2].Time:0.0} ms | {time:0} ms | {slowest.Y.Length:#,0} values, {slowest.Shape} " +
                $"| {run(slowest).Method} | {large.Max(Time):0} ms |");
        }
    }

    /// <summary>The tests that have no promise, on one draw of 95% zeros at each size.</summary>
    public static void PrintOthers()
    {
        (string Name, Func<double[], double[], double[], object> Run)[] tests =
        [
            ("Regression rank scores", (y, x, z) => RegressionRankScore.Test(y, x, z)),
            ("Aligned ranks", (y, x, z) => AlignedRank.Test(y, x, z)),
            ("Regression, a group of 50", (y, x, _) => RegressionRankScore.Test(y, x, [y.Select((_, row) => row < 50 ? 1.0 : 0)])),
            ("Any quantile", (y, x, z) => RegressionRankScore.TestAnyQuantile(y, x, z)),
            ("Rank-score slope", (y, x, z) => RegressionRankScore.Slope(y, x, z)),
            ("Neyman, raw scores", (y, _, _) => NeymanSmooth.Test(y, new() { Scores = SeriesScores.Raw })),
            ("Bayes, raw scores", (y, _, _) => BayesLackOfFit.Test(y, new() { Scores = SeriesScores.Raw })),
            ("Linear model lack of fit", (y, x, z) => LinearModelLackOfFit.Test(y, x, z)),
            ("Homogeneity, blocks of 5", (y, _, _) => Homogeneity.Test(y.Chunk(5))),
            ("Homogeneity, 20 beside the rest", (y, _, _) => Homogeneity.Test([y[..20], y[20..]])),
        ];
        Console.WriteLine($"\n### {OthersSection}\n\n| Test | 1,000 rows | 10,000 | 100,000 |\n|---|--:|--:|--:|");
        foreach ((string name, Func<double[], double[], double[], object> run) in tests)
        {
            string Time(int n)
            {
                double[] y = Data.Normal(n, Data.Shapes["95% zeros"]);
                double[] x = Data.Normal(n, seed: 2);
                double[] z = Data.Normal(n, seed: 3);
                long start = Stopwatch.GetTimestamp();
                run(y, x, z);
                return $"{Stopwatch.GetElapsedTime(start).TotalSeconds:0.00} s";
            }

            Time(900);
            Console.WriteLine($"| {name} | {Time(1000)} | {Time(10_000)} | {Time(100_000)} |");
        }
    }

    // Groups of equal or very unequal size, of which the first is shifted by up to 12 standard errors.
    private sealed class Sample
    {
        private readonly int strata;

        public Sample(int seed, int least, int most)
        {
            var random = new Random(seed);
            int Between(double from, double to) => (int)(from * Math.Pow(Math.Max(1, to / from), random.NextDouble()));
            int n = Between(least, most);
            int k = Between(3, Math.Min(100, n / 4));
            int first = random.Next(2) == 0 ? n / k : Between(2, n / k);
            double z = 12 * random.NextDouble() * random.NextDouble();
            (Shape, Func<double, double> map) = Data.Shapes.ElementAt(seed % Data.Shapes.Count);
            double[] noise = Data.Normal(n, seed);
            Y = [.. noise.Select((value, i) => map(value + (i < first ? 1.5 * z / Math.Sqrt(first) : 0)))];
            Rest = Y[first..];
            Groups = [Y[..first], .. Rest.Chunk((Rest.Length + k - 2) / (k - 1))];
            Blocks = [.. noise[..(n / k * k)].Select((value, i) => map(value + (i % k == 0 ? 1.5 * z / Math.Sqrt(n / k) : 0))).Chunk(k)];
            Func<double, double> ofX = Data.Shapes.ElementAt(random.Next(Data.Shapes.Count)).Value;
            X = [.. Data.Normal(n, seed + Trials).Select((value, i) => ofX(value + (1.5 * z / Math.Sqrt(n) * noise[i])))];
            strata = Between(1, first);
        }

        public string Shape { get; }

        public double[] X { get; }

        public double[] Y { get; }

        public double[] Rest { get; }

        public double[][] Groups { get; }

        public double[][] Blocks { get; }

        public int[] Strata(double[] values) => [.. values.Select((_, i) => i % strata)];
    }
}
