namespace RankTests.Tests;

/// <summary>One way to call one test, behind a face that is the same for all, so that each convention is written once.</summary>
/// <remarks>Each gets two samples a and b of one length. The one-sample calls use a alone, and a series is a followed by b.</remarks>
internal sealed record Subject(string Name)
{
    public static readonly string[] Directional = ["rank sum", "signed rank", "signed rank, paired", "sign", "sign, paired"];

    public static readonly string[] Series = ["order selection", "order selection, x", "Neyman", "Bayes"];

    public static readonly string[] OverTime = ["change point", "change point, standardised", "Mann-Kendall", "serial dependence"];

    public static readonly string[] OnTheEngine =
    [
        "linear rank", "linear rank, groups", "Brunner-Munzel", "van Elteren", "Jonckheere-Terpstra",
        "Kendall, paired", "Spearman, paired", "Friedman, paired", "Page, paired", "Dunn", "Steel-Dwass", "log-rank",
        "linear rank, strata", "linear rank, groups in strata", "Quade, paired",
        "Kolmogorov-Smirnov", "Cramér-von Mises", "Anderson-Darling", "clustered rank sum", "clustered signed rank", .. OverTime,
    ];

    /// <summary>Those that need more than the order of the values.</summary>
    public static readonly string[] OnNumbers = ["Fligner-Killeen", "permutation", "permutation, paired", "rank scores", "aligned ranks"];

    public static readonly string[] All =
        [.. Directional, "Kruskal-Wallis", "Kruskal-Wallis, labels", .. Series, .. OnTheEngine, .. OnNumbers, "homogeneity"];

    /// <summary>Those whose far tail is that of χ² with one degree of freedom.</summary>
    public static readonly string[] WithLimitLaw = [.. All.Except(["Bayes", "homogeneity", .. OnTheEngine, .. OnNumbers])];

    /// <summary>How the test's messages name a[1].</summary>
    public string SecondValue => Name switch
    {
        "signed rank" or "sign" or "clustered signed rank" => "differences[1]",
        "Kruskal-Wallis" or "linear rank, groups" or "Dunn" or "Fligner-Killeen" or "homogeneity" => "groups[0][1]",
        "Anderson-Darling" or "Steel-Dwass" => "groups[0][1]",
        "Jonckheere-Terpstra" => "groups[1][1]",
        "Friedman, paired" or "Quade, paired" => "blocks[1][0]",
        "Page, paired" => "blocks[1][1]",
        "Kruskal-Wallis, labels" or "linear rank, groups in strata" => "values[1]",
        "log-rank" => "times[1]",
        _ when Series.Contains(Name) || OverTime.Contains(Name) || IsRegression => "y[1]",
        _ => "x[1]",
    };

    public bool IsRegression => Name is "rank scores" or "aligned ranks";

    /// <summary>The fewest values that each sample may have.</summary>
    public int Fewest =>
        Name is "Brunner-Munzel" or "homogeneity" or "clustered rank sum" or "clustered signed rank" || IsRegression ? 2 : 1;

    /// <summary>Whether the test offers a method.</summary>
    public bool Has(PValueMethod method) => method switch
    {
        PValueMethod.Exact => !IsRegression,
        PValueMethod.Asymptotic => Name is not ("permutation" or "permutation, paired"),
        PValueMethod.Saddlepoint => !IsRegression && Name != "homogeneity",
        _ => true,
    };

    public static dynamic Figures(TestResult result) => result;

    /// <summary>Runs the test with those of the settings that its own options have.</summary>
    public TestResult Run<T>(T[] a, T[] b, SignOptions? settings = null, CancellationToken token = default) => Name switch
    {
        "rank sum" => WilcoxonRankSum.Test(a, b, As<WilcoxonRankSumOptions>(settings), token),
        "signed rank" => WilcoxonSignedRank.Test(a, As<WilcoxonSignedRankOptions>(settings), token),
        "signed rank, paired" => WilcoxonSignedRank.TestPaired(a, b, As<WilcoxonSignedRankOptions>(settings), token),
        "sign" => Sign.Test(a, settings, token),
        "sign, paired" => Sign.TestPaired(a, b, settings, token),
        "Kruskal-Wallis" => KruskalWallis.Test([a, b], As<KruskalWallisOptions>(settings), token),
        "Kruskal-Wallis, labels" =>
            KruskalWallis.Test(a.Concat(b), [.. a.Select(_ => 'a'), .. b.Select(_ => 'b')], As<KruskalWallisOptions>(settings), token),
        "order selection" => OrderSelection.Test(a.Concat(b), As<OrderSelectionOptions>(settings), token),
        "linear rank" => LinearRank.Test(a, b, (As<LinearRankOptions>(settings) ?? new()) with { Scores = RankScores.Savage }, token),
        "linear rank, groups" =>
            LinearRank.TestGroups([a, b], (As<LinearRankOptions>(settings) ?? new()) with { Alternative = default }, token),
        "Brunner-Munzel" => BrunnerMunzel.Test(a, b, As<BrunnerMunzelOptions>(settings), token),
        "van Elteren" => VanElteren.Test(a, new int[a.Length], b, new int[b.Length], As<VanElterenOptions>(settings), token),
        "Jonckheere-Terpstra" => JonckheereTerpstra.Test([b, a], As<JonckheereTerpstraOptions>(settings), token),
        "Kendall, paired" => Kendall.Test(a, b, As<KendallOptions>(settings), token),
        "Spearman, paired" => Spearman.Test(a, b, As<SpearmanOptions>(settings), token),
        "Friedman, paired" => Friedman.Test(a.Zip(b, (first, second) => new[] { first, second }), As<FriedmanOptions>(settings), token),
        "Page, paired" => PageTrend.Test(b.Zip(a, (first, second) => new[] { first, second }), As<PageTrendOptions>(settings), token),
        "Quade, paired" => Quade.Test(a.Zip(b, (first, second) => new[] { first, second }), As<QuadeOptions>(settings), token),
        "Steel-Dwass" => OnlyPair(SteelDwass.TestAgainst([a, b], 1, As<SteelDwassOptions>(settings), token)),
        "log-rank" => LogRank.Test(a.Concat(b), a.Concat(b).Select(_ => true), IsFirst(a, b), As<LogRankOptions>(settings), token),
        "linear rank, strata" => LinearRank.Test(a, new int[a.Length], b, new int[b.Length], As<LinearRankOptions>(settings), token),
        "linear rank, groups in strata" => LinearRank.TestGroups(
            a.Concat(b),
            IsFirst(a, b),
            new int[a.Length + b.Length],
            (As<LinearRankOptions>(settings) ?? new()) with { Alternative = default },
            token),
        "Neyman" => NeymanSmooth.Test(a.Concat(b), (As<NeymanSmoothOptions>(settings) ?? new()) with { Order = 1 }, token),
        "Bayes" => BayesLackOfFit.Test(a.Concat(b), As<BayesLackOfFitOptions>(settings), token),
        "order selection, x" =>
            OrderSelection.Test(Draws.Run(a.Length + b.Length, step: -1), a.Concat(b), As<OrderSelectionOptions>(settings), token),
        "Dunn" => OnlyPair(Dunn.Test([a, b], As<DunnOptions>(settings), token)),
        "Fligner-Killeen" => FlignerKilleen.Test([a, b], As<FlignerKilleenOptions>(settings), token),
        "permutation" => Permutation.Test(a, b, As<PermutationOptions>(settings), token),
        "permutation, paired" => Permutation.TestPaired(a, b, As<PermutationOptions>(settings), token),
        "homogeneity" => Homogeneity.Test([a, b], As<HomogeneityOptions>(settings), token),
        "rank scores" => RegressionRankScore.Test(a.Concat(b), [], IsFirst(a, b), As<RegressionRankScoreOptions>(settings), token),
        "aligned ranks" => AlignedRank.Test(a.Concat(b), [], IsFirst(a, b), As<AlignedRankOptions>(settings), token),
        "Kolmogorov-Smirnov" => KolmogorovSmirnov.Test(a, b, As<KolmogorovSmirnovOptions>(settings), token),
        "Cramér-von Mises" => CramerVonMises.Test(a, b, As<CramerVonMisesOptions>(settings), token),
        "Anderson-Darling" => AndersonDarling.Test([a, b], As<AndersonDarlingOptions>(settings), token),
        "clustered rank sum" => ClusteredRankSum.Test(
            a, Enumerable.Range(0, a.Length), b, Enumerable.Range(a.Length, b.Length), As<ClusteredTestOptions>(settings), token),
        "clustered signed rank" => ClusteredSignedRank.Test(a, Enumerable.Range(0, a.Length), As<ClusteredTestOptions>(settings), token),
        "change point" =>
            Unplaced(ChangePoint.Test(Draws.Run(a.Length + b.Length, step: -1), a.Concat(b), As<ChangePointOptions>(settings), token)),
        "change point, standardised" => Unplaced(ChangePoint.Test(
            Draws.Run(a.Length + b.Length, step: -1),
            a.Concat(b),
            (As<ChangePointOptions>(settings) ?? new()) with { Statistic = ChangePointStatistic.Standardised },
            token)),
        "Mann-Kendall" => MannKendall.Test(IsFirst(a, b), a.Concat(b), As<MannKendallOptions>(settings), token),
        "serial dependence" => SerialDependence.Test(a.Concat(b), As<SerialDependenceOptions>(settings), token),
        _ => throw new InvalidOperationException($"No such subject: {Name}."),
    };

    public static TOptions? As<TOptions>(SignOptions? settings)
        where TOptions : class, new()
    {
        if (settings is null)
        {
            return null;
        }

        var options = new TOptions();
        foreach (var property in typeof(SignOptions).GetProperties())
        {
            typeof(TOptions).GetProperty(property.Name)?.SetValue(options, property.GetValue(settings));
        }

        return options;
    }

    private static DunnComparison<int> OnlyPair(DunnResult<int> result) => result.Comparisons.Single() with { Omitted = result.Omitted };

    private static DunnComparison<int> OnlyPair(SteelDwassResult<int> result) =>
        result.Comparisons.Single() with { Omitted = result.Omitted };

    // Places follow the caller's indices and levels the caller's units, which the conventions vary.
    private static ChangePointResult<double> Unplaced(ChangePointResult<double> result) =>
        result with { Index = 0, Place = 0, Earliest = 0, Latest = 0, Before = null, After = null, Shift = null };

    private static double[] IsFirst<T>(T[] a, T[] b) => [.. a.Select(_ => 1.0), .. b.Select(_ => 0.0)];
}
