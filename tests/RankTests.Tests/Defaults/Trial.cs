using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>
/// Random data of the kinds that services have, with an effect of any size, a default call, and a way to count its truth.
/// </summary>
internal sealed record Trial(string Data, Func<TestResult> Run, Func<Counted, double> Truth)
{
    public static readonly string[] Sums = ["rank sum", "signed rank", "Ansari-Bradley", "Mood", "van Elteren", "mean difference"];

    public static readonly string[] Others =
    [
        "Brunner-Munzel", "Kruskal-Wallis", "Dunn", "Jonckheere", "Kendall", "Spearman", "Kendall matrix", "Spearman matrix", "Friedman",
        "order selection", "Neyman", "Bayes", "Kolmogorov-Smirnov", "Cramér-von Mises", "Anderson-Darling",
    ];

    public static Trial Of(string test, int seed)
    {
        var random = new Random(seed);
        double z = (random.Next(4) == 0 ? -1 : 1) * Between(random, 1, 12);
        return test switch
        {
            "rank sum" when seed % 2 == 0 => OfSamples(test, random, z),
            "Ansari-Bradley" or "Mood" or "mean difference" => OfSamples(test, random, z),
            "signed rank" => OfDifferences(random, z),
            "van Elteren" => OfStrata(random, z),
            "Friedman" => OfBlocks(random, z),
            "order selection" or "Neyman" or "Bayes" => OfEvents(test, random),
            _ => OfTable(test, random, z),
        };
    }

    // Evenly on a log scale.
    private static double Between(Random random, double least, double most) => least * Math.Pow(most / least, random.NextDouble());

    private static string ShapeOf(Random random) =>
        random.GetItems(["untied", "one decimal", "five-point", "Poisson", "rare flags", "95% zeros", "zeros between signs"], 1)[0];

    private static long[] DoubledRanks(double[] values)
    {
        double[] sorted = [.. values.Order()];
        Dictionary<double, long> ranks = sorted.Index().GroupBy(one => one.Item, one => one.Index + 1L)
            .ToDictionary(tie => tie.Key, tie => tie.Min() + tie.Max());
        return Array.ConvertAll(values, value => ranks[value]);
    }

    private static double TwoSided(Dictionary<long, double> law, long observed) =>
        Counted.SidesOf(law.Select(one => ((double)one.Key, one.Value)), observed).TwoSided;

    // Few rows and columns, one of each perhaps far larger than the others.
    private static Trial OfTable(string test, Random random, double z)
    {
        int rows = test is "rank sum" or "Brunner-Munzel" or "Kolmogorov-Smirnov" or "Cramér-von Mises" ? 2 : random.Next(3, 7);
        int columns = rows == 2 ? random.Next(2, 8) : rows == 3 ? random.Next(2, 5) : random.Next(2, 4);
        double small = Between(random, 4, 3000);
        int[] sizes = [.. Enumerable.Range(0, rows).Select(_ => (int)(small * (random.Next(3) == 0 ? Between(random, 1, 100) : 1)))];
        double rare = Math.Min(1, Between(random, 0.1, rows == 2 ? 200 : 20) / small);
        int common = random.Next(3) == 0 ? random.Next(columns) : 0;
        double[] shares = [.. Enumerable.Range(0, columns).Select(c => c == common ? 1 : rare * Between(random, 0.2, 1))];
        double tilt = Math.Sign(z) * Math.Log(1 + (Math.Abs(z) / Math.Sqrt(rare * small)));
        int[] Row(int size, int r) =>
            Multinomial.Sample(random, [.. shares.Select((share, c) => share * Math.Exp(r == 0 ? tilt * c / (columns - 1) : 0))], size);
        int[][] table = [.. sizes.Select(Row)];
        int[][] groups = Array.ConvertAll(table, Draws.Values);
        (int[] x, int[] y) = Draws.Pairs(table);
        var of = new TableStatistics(table);
        bool isUpper = test is "Kruskal-Wallis" or "Kolmogorov-Smirnov" or "Cramér-von Mises" or "Anderson-Darling";
        Trial Make(Func<TestResult> run, Func<int[][], double> statistic) => new(
            string.Join(" / ", table.Select(row => string.Join(' ', row))),
            run,
            counted => counted.OverTables(table, statistic) is var sides && isUpper ? sides.Upper : sides.TwoSided);
        return test switch
        {
            "rank sum" => Make(() => WilcoxonRankSum.Test(groups[0], groups[1]), of.RankSum),
            "Brunner-Munzel" => Make(() => BrunnerMunzel.Test(groups[0], groups[1]), of.BrunnerMunzel),
            "Kruskal-Wallis" => Make(() => KruskalWallis.Test(groups), of.KruskalWallis),
            "Kolmogorov-Smirnov" => Make(() => KolmogorovSmirnov.Test(groups[0], groups[1]), Scaled(NaiveGaps.LargestGap, table)),
            "Cramér-von Mises" => Make(() => CramerVonMises.Test(groups[0], groups[1]), Scaled(NaiveGaps.CramerVonMises, table)),
            "Anderson-Darling" => Make(() => AndersonDarling.Test(groups), NaiveGaps.AndersonDarling),
            "Dunn" => Make(() => Dunn.Test(groups).Comparisons[0], of.Dunn),
            "Kendall matrix" => Make(() => Kendall.Matrix(new[] { x, y }).Pairs[0][1], TableStatistics.Kendall),
            "Spearman matrix" => Make(() => Spearman.Matrix(new[] { x, y }).Pairs[0][1], of.Spearman),
            "Jonckheere" => Make(() => JonckheereTerpstra.Test(groups), TableStatistics.Kendall),
            "Kendall" => Make(() => Kendall.Test(y, x), TableStatistics.Kendall),
            _ => Make(() => Spearman.Test(x, y), of.Spearman),
        };
    }

    // To 1 at the observed table, since values are told apart by a tolerance.
    private static Func<int[][], double> Scaled(Func<int[][], double> statistic, int[][] observed) =>
        statistic(observed) is > 1e-14 and double unit ? table => statistic(table) / unit : _ => 1;

    private static Trial OfSamples(string test, Random random, double z)
    {
        bool ofSpread = test is "Ansari-Bradley" or "Mood";
        string shape = ofSpread ? "untied" : ShapeOf(random);
        int m = (int)Between(random, 2, ofSpread ? 60 : 100);
        int n = (int)(test == "rank sum" ? Between(random, 2000, 30_000) : Between(random, 30, ofSpread ? 500 : 3000));
        double effect = 1.5 * z / Math.Sqrt(m);
        double[] x = ofSpread ? random.Shaped(m, shape, 0, Math.Exp(effect / 2)) : random.Shaped(m, shape, effect);
        double[] y = random.Shaped(n, shape, 0);
        long[] ranks = DoubledRanks([.. x, .. y]);
        long middle = m + n + 1;
        Trial Make(Func<TestResult> run, long[] scores) =>
            new($"{shape}, {m} v {n}", run, counted => TwoSided(counted.OfSample(scores, m), scores[..m].Sum()));
        long[] tenths = [.. x.Concat(y).Select(value => (long)Math.Round(10 * value))];
        return test switch
        {
            "rank sum" => Make(() => WilcoxonRankSum.Test(x, y), ranks),
            "mean difference" => Make(() => Permutation.Test(tenths[..m], tenths[m..]), tenths),
            "Mood" => Make(
                () => LinearRank.Test(x, y, new() { Scores = RankScores.Mood }),
                Array.ConvertAll(ranks, rank => (rank - middle) * (rank - middle))),
            _ => Make(
                () => LinearRank.Test(x, y, new() { Scores = RankScores.AnsariBradley }),
                Array.ConvertAll(ranks, rank => Math.Abs(rank - middle))),
        };
    }

    // A tie of c magnitudes adds its rank times a binomial count. Most differences are ±1, so that the ties are huge.
    private static Trial OfDifferences(Random random, double z)
    {
        int[] counts =
            [(int)Between(random, 1500, 20_000), .. Enumerable.Range(0, random.Next(4)).Select(_ => (int)Between(random, 1, 40))];
        double share = 0.5 + (z / 2 / Math.Sqrt(counts[0]));
        double[] sizes = [.. Draws.Values(counts).Select(level => level + 1.0)];
        double[] differences = Array.ConvertAll(sizes, size => random.NextDouble() < share ? size : -size);
        long[] ranks = DoubledRanks(sizes);
        static Dictionary<long, double> Tosses(KeyValuePair<long, int> tie) => Enumerable.Range(0, tie.Value + 1)
            .Select(heads => (heads * tie.Key, Binomial.PMF(0.5, tie.Value, heads))).Where(one => one.Item2 > 1e-200).ToDictionary();
        return new(
            $"ties of {string.Join(", ", counts)}",
            () => WilcoxonSignedRank.Test(differences),
            counted =>
                TwoSided(counted.OfSum(ranks.CountBy(rank => rank).Select(Tosses)), ranks.Where((_, i) => differences[i] > 0).Sum()));
    }

    // Strata of one size have one weight.
    private static Trial OfStrata(Random random, double z)
    {
        string shape = ShapeOf(random);
        int strata = (int)Between(random, 2, 60);
        int size = (int)Between(random, 4, 200);
        int m = (int)Between(random, 1, Math.Min(size / 2, 10));
        double[][] all = [.. Enumerable.Range(0, strata)
            .Select(_ => (double[])[.. random.Shaped(m, shape, 1.5 * z / Math.Sqrt(m * strata)), .. random.Shaped(size - m, shape, 0)])];
        long[][] ranks = Array.ConvertAll(all, DoubledRanks);
        double[] Values(Range part) => [.. all.SelectMany(stratum => stratum[part])];
        int[] Labels(int each) => Draws.Values([.. Enumerable.Repeat(each, strata)]);
        return new(
            $"{shape}, {strata} strata of {m} v {size - m}",
            () => VanElteren.Test(Values(..m), Labels(m), Values(m..), Labels(size - m)),
            counted => TwoSided(counted.OfSum(ranks.Select(of => counted.OfSample(of, m))), ranks.Sum(of => of[..m].Sum())));
    }

    // The treatments' totals are the digits of one number.
    private static Trial OfBlocks(Random random, double z)
    {
        string shape = ShapeOf(random);
        int k = random.Next(2, 6);
        int count = (int)Between(random, 6, shape is "rare flags" or "95% zeros" ? 400 : 1200.0 / (k * k));
        double[][] blocks = [.. Enumerable.Range(0, count)
            .Select(_ => (double[])[.. random.Shaped(1, shape, 1.5 * z / Math.Sqrt(count)), .. random.Shaped(k - 1, shape, 0)])];
        long[][] ranks = Array.ConvertAll(blocks, DoubledRanks);
        static long Digits(long[] totals) => totals.Aggregate((number, digit) => (number << 12) + digit);
        double Squares(long number) => Enumerable.Range(0, k).Sum(j => Math.Pow(((number >> (12 * j)) & 4095) - (count * (k + 1)), 2));
        static Dictionary<long, double> Orders(long[] block) => Naive.Permutations(block).Select(Digits).Distinct().ToArray() is var orders
            ? orders.ToDictionary(order => order, _ => 1.0 / orders.Length)
            : [];
        return new(
            $"{shape}, {count} blocks of {k}",
            () => Friedman.Test(blocks),
            counted => Counted.SidesOf(
                counted.OfSum(ranks.Select(Orders)).Select(one => (Squares(one.Key), one.Value)),
                Squares(ranks.Sum(Digits))).Upper);
    }

    // A few events in a series, near its start or anywhere, against every way to place them.
    private static Trial OfEvents(string test, Random random)
    {
        int events = random.Next(2, 8);
        int n = (int)Between(random, 16, ((int[])[200, 70, 40, 28, 24, 22])[events - 2]);
        int[] places = random.Shuffled(Enumerable.Range(0, (int)Between(random, events, n)))[..events];
        double[] y = [.. Enumerable.Range(0, n).Select(i => places.Contains(i) ? 1.0 : 0)];
        double scale = Math.Sqrt(2.0 * (n + 1) * (n - 1) / (events * (n - events) * n));
        double[][] waves =
            [.. y.Select((_, i) => Enumerable.Range(1, n - 1).Select(j => scale * Math.Cos(Math.PI * j * (i + 0.5) / n)).ToArray())];
        double Statistic(int[] at)
        {
            double[] squares = [.. Enumerable.Range(0, n - 1).Select(j => Math.Pow(at.Sum(i => waves[i][j]), 2))];
            double running = 0;
            (double Sum, int Order)[] sums = [(0, 0), .. squares.Select((square, j) => (running += square, j + 1))];
            return test == "Bayes" ? squares.Select((square, j) => Math.Exp(square / 2) / Math.Pow(j + 1, 2)).Sum()
                : test == "Neyman" ? sums.MaxBy(one => one.Sum - (2 * one.Order)).Sum
                : sums.Skip(1).Max(one => one.Sum / one.Order);
        }

        IEnumerable<int[]> Choices(int from, int left) => left == 0
            ? [[]]
            : Enumerable.Range(from, n - from).SelectMany(first => Choices(first + 1, left - 1).Select(rest => (int[])[first, .. rest]));
        double each = 1 / (double)Naive.Binomial(n, events);
        return new(
            $"events at {string.Join(", ", places)} of {n}",
            () => test == "Bayes" ? BayesLackOfFit.Test(y) : test == "Neyman" ? NeymanSmooth.Test(y) : OrderSelection.Test(y),
            _ => Counted.SidesOf(Choices(0, events).Select(at => (Statistic(at), each)), Statistic(places)).Upper);
    }
}
