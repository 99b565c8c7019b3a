using System.Text.Json;
using System.Text.Json.Serialization;

namespace RankTests.Tests;

/// <summary>The files in Stored are what users may have saved. They are never rewritten: a later release must still open them.</summary>
public partial class JsonTests
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
    private static readonly JsonSerializerOptions WithoutDefaults =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    private static readonly MonteCarloOptions Simulation = new() { Resamples = 99, Seed = -5, MaxDegreeOfParallelism = 2 };

    private static readonly HodgesLehmannResult Shift =
        new() { Estimate = 1.5, Interval = new() { Upper = 4, Level = 0.96 }, Method = PValueMethod.Exact, Size = 9, Omitted = 1 };

    private static readonly DurationEstimate Time = new() { Estimate = TimeSpan.FromMilliseconds(1.5), Lower = TimeSpan.FromTicks(-3) };

    private static readonly QuantileComparisonResult Percentiles = new()
    {
        Statistic = 2.5,
        Probability = 0.99,
        IsRatio = true,
        Estimate = 1.5,
        Interval = new() { Lower = 1, Level = 0.9 },
        Duration = Time,
        QuantileX = 3,
        QuantileY = 2,
        SizeNeeded = 368,
        SizeX = 4,
        SizeY = 5,
        Alternative = Alternative.Greater,
    };

    private static readonly BatchGroup<string> Group = new()
    {
        Label = "b",
        Metrics = new() { Items = [new() { Name = "latency", Result = new() { Statistic = 3, PValue = 0.5, SizeX = 2 } }] },
    };

    private static readonly Dictionary<string, object> Samples = new object[]
    {
        new WilcoxonRankSumOptions
        {
            Alternative = Alternative.Less, Method = PValueMethod.MonteCarlo, MonteCarlo = Simulation, NullShift = 0.5,
        },
        new WilcoxonSignedRankOptions
        {
            Zeros = ZeroMethod.Pratt, ContinuityCorrection = false, TwoSidedRule = TwoSidedRule.DistanceFromMean,
        },
        new SignOptions { Alternative = Alternative.Greater, NaNPolicy = NaNPolicy.Omit },
        new KruskalWallisOptions { Method = PValueMethod.Asymptotic },
        new OrderSelectionOptions { RankDivisor = RankDivisor.NPlusOne },
        new NeymanSmoothOptions { Order = 3, Scores = SeriesScores.Raw, Variance = 2.5 },
        new BayesLackOfFitOptions { Scores = SeriesScores.Normal },
        new LinearModelLackOfFitOptions { Variant = LinearModelVariant.LeastSquaresResiduals, Scores = SeriesScores.Normal },
        new CosineSmootherOptions { Scores = SeriesScores.Ranks, Penalty = 2 },
        new NeymanSmoothResult { Statistic = 7.5, Order = 2 },
        new BayesLackOfFitResult { Statistic = null, LogStatistic = 900 },
        new LinearModelLackOfFitResult { Statistic = 3.5, Order = 2 },
        new LinearRankOptions { Scores = RankScores.Klotz },
        new PermutationOptions { Alternative = Alternative.Less, KeepNullSample = true },
        new DunnOptions { Adjustment = PValueAdjustment.Hochberg },
        new KendallOptions { ContinuityCorrection = true },
        new VanElterenOptions { Alternative = Alternative.Greater },
        new JonckheereTerpstraOptions { Alternative = Alternative.Greater },
        new BrunnerMunzelOptions { Alternative = Alternative.Greater },
        new SpearmanOptions { Alternative = Alternative.Greater },
        new FriedmanOptions { Method = PValueMethod.Exact },
        new FlignerKilleenOptions { Method = PValueMethod.Exact },
        new LinearRankResult { Statistic = 2.5, Z = 1.5 },
        new LinearRankGroupsResult { Statistic = 2.5, DegreesOfFreedom = 2 },
        new FlignerKilleenResult { Statistic = 1.5, DegreesOfFreedom = 3 },
        new PermutationResult { Statistic = 0.5, NullSample = [-0.5, 0.5] },
        new VanElterenResult { Statistic = 3.5, Z = 1.5, ProbabilityOfSuperiority = 0.75, Strata = 2 },
        new FriedmanResult { Statistic = 4, DegreesOfFreedom = 1, KendallW = 0.5, MeanRanks = [1.25, 1.75] },
        new JonckheereTerpstraResult { Statistic = 30.5, Z = 2, ProbabilityOfSuperiority = 0.75 },
        new BrunnerMunzelResult { Statistic = 1.5, DegreesOfFreedom = 7.5, ProbabilityOfSuperiority = 0.75, SizeX = 4, SizeY = 5 },
        new SpearmanResult { Statistic = -0.5 },
        new KendallResult { Statistic = 0.25, Z = 1.5 },
        new DunnResult<string>
        {
            Comparisons = [new() { First = "a", Second = "b", Statistic = -2, AdjustedPValue = 0.25 }], Adjustment = PValueAdjustment.None,
        },
        new RegressionRankScoreOptions { Scores = RegressionScoreKind.Quantile, Tau = 0.75 },
        new AlignedRankOptions { Scores = RegressionScoreKind.Normal },
        new QuantileRegressionOptions { Confidence = 0.9, NaNPolicy = NaNPolicy.Omit },
        new WilcoxonRankSumResult
        {
            Statistic = 1, RankSum = 4, Z = -1.25, ProbabilityOfSuperiority = 0.25, RankBiserialCorrelation = -0.5, SizeX = 2, SizeY = 2,
            Size = 4, Omitted = 1, Alternative = Alternative.Less, PValue = 0.5, LogPValue = -0.75, Method = PValueMethod.MonteCarlo,
            MonteCarlo = new() { Resamples = 99, Seed = 3, StandardError = 0.05 },
        },
        new WilcoxonSignedRankResult
        {
            Statistic = 4.5, SignedRankSum = 3, Z = 0.75, RankBiserialCorrelation = 0.5, Zeros = 1, Alternative = Alternative.Greater,
        },
        new SignResult
        {
            Statistic = 3, Z = 1, ProbabilityOfSuperiority = 0.75, Zeros = 2, Alternative = Alternative.Less, Method = PValueMethod.Exact,
        },
        new KruskalWallisResult
        {
            Statistic = 2.5, DegreesOfFreedom = 1, EpsilonSquared = 0.75, Groups = [new() { Label = "a", Size = 2, MeanRank = 1.5 }],
        },
        new OrderSelectionResult { Statistic = 4.25, Order = 2, Method = PValueMethod.Asymptotic },
        new RegressionRankScoreResult { Statistic = 2, DegreesOfFreedom = 1, Scores = [-0.25, 0.25], ScoreVariance = 0.125 },
        new AlignedRankResult { Statistic = 3, DegreesOfFreedom = 2, Scores = [0.5], ScoreVariance = 1 },
        new QuantileRegressionResult
        {
            Tau = 0.5, Coefficients = [1.5], Intervals = [new() { Upper = 2, Level = 0.9 }], Size = 3, Omitted = 1,
        },
        new RegressionSlopeResult { Name = "dose", Estimate = 1.5, Interval = new() { Lower = 1, Level = 0.9 }, Size = 9, Omitted = 1 },
        new AnyQuantileResult
        {
            Statistic = 1.5, Tau = 0.75, DegreesOfFreedom = 1, Alternative = Alternative.Less, Taus = [0, 0.75, 1], Process = [0, -1.5, 0],
            PValue = 0.25, Method = PValueMethod.Asymptotic, Size = 9,
        },
        new HomogeneityOptions { Form = HomogeneityForm.CramerVonMises },
        new HomogeneityResult { Statistic = 1.25, Blocks = 10 },
        new HomogeneityRegressionOptions { BlockSize = 4, Confidence = 0.9, Search = SlopeSearch.SampledSubsets, Subsets = 50 },
        new HomogeneityRegressionResult
        {
            Statistic = 1.25, Slopes = [4], Intercepts = [0.5], IsProven = true, Blocks = 10,
            Region = new()
            {
                Level = 0.9, CriticalValue = 1.75, IsUnbounded = true, IsSplit = true, Bounds = new() { Lower = 3, Level = 0.9 },
                Pieces = [new() { Lower = 3, Upper = 5, Level = 0.9 }, new() { Lower = 6, Level = 0.9 }],
            },
        },
        new HodgesLehmannOptions { Confidence = 0.9, Alternative = Alternative.Less, Method = PValueMethod.Exact, Simultaneous = true },
        Shift,
        new PairwiseShift<string> { First = "a", Second = "b", Shift = Shift },
        new PairwiseShiftsResult<string> { Comparisons = [new() { First = "a", Second = "b", Shift = Shift }], Size = 9, Omitted = 1 },
        new SuperiorityOptions { Confidence = 0.9, NaNPolicy = NaNPolicy.Omit },
        new SuperiorityResult
        {
            ProbabilityOfSuperiority = 0.75, Interval = new() { Lower = 0.5, Upper = 1, Level = 0.9 }, Size = 9, Omitted = 1,
            RankBiserialCorrelation = 0.5, RankBiserialInterval = new() { Lower = 0, Upper = 1, Level = 0.9 },
        },
        new PowerOptions { SignificanceLevel = 0.01, Alternative = Alternative.Greater },
        new SampleSizeOptions { SignificanceLevel = 0.01, Alternative = Alternative.Less, Power = 0.9, Allocation = 3 },
        new SampleSizeResult { Size = 40, SizeX = 10, SizeY = 30, Power = 0.875 },
        new OrderSelectionPowerOptions { SignificanceLevel = 0.01, Scores = SeriesScores.Raw },
        new RegressionPowerOptions { SignificanceLevel = 0.01, Scores = RegressionScoreKind.Quantile, Tau = 0.75 },
        FrequencyTable.Of([1.5, double.PositiveInfinity, double.NaN], [1L << 40, 2, 3]),
        new SimulatedPowerOptions { SignificanceLevel = 0.01, Runs = 99, Seed = 4, MaxDegreeOfParallelism = 2 },
        new SimulatedPowerResult { Power = 0.5, StandardError = 0.05, Runs = 100, Seed = 4 },
        new EfficiencyResult { Sign = 1, Wilcoxon = 3 },
        new BatchOptions { MaxDegreeOfParallelism = 4 },
        new BatchItem<SignResult> { Status = BatchStatus.Constant, Result = new() { PValue = 1 }, Reason = "The values do not vary." },
        new BatchResult<SignResult>
        {
            Items = [new() { Result = new() { PValue = 0.5 } }, new() { Status = BatchStatus.Refused, Reason = "Empty." }],
        },
        new BatchRankSumOptions { Alternative = Alternative.Less, ContinuityCorrection = false, MaxDegreeOfParallelism = 2 },
        Group,
        new BatchGroupsResult<string> { Groups = [Group] },
        new MaxTOptions { Alternative = Alternative.Greater, NaNPolicy = NaNPolicy.Omit, Resamples = 99, Seed = 3 },
        new MaxTResult { Statistic = 2.5, AdjustedPValue = 0.25, PValue = 0.125, Method = PValueMethod.Exact, Size = 9 },
        new CorrelationMatrixOptions { NaNPolicy = NaNPolicy.Omit, MaxDegreeOfParallelism = 2 },
        new CorrelationMatrixResult<KendallResult> { Names = ["a"], Pairs = [[new() { Statistic = 1, Z = 2, PValue = 0.5, Size = 3 }]] },
        new KolmogorovSmirnovOptions { Alternative = Alternative.Less, Confidence = 0.9, Method = PValueMethod.Exact },
        new KolmogorovSmirnovResult
        {
            Statistic = 0.25, Interval = new() { Lower = 0, Upper = 0.5, Level = 0.9 }, Location = 3, ShareX = 1, ShareY = 0.75, SizeX = 4,
            SizeY = 8, Alternative = Alternative.Less,
        },
        new CramerVonMisesOptions { Method = PValueMethod.Exact },
        new CramerVonMisesResult { Statistic = 0.5, SizeX = 4, SizeY = 8 },
        new AndersonDarlingOptions { Method = PValueMethod.Exact },
        new AndersonDarlingResult { Statistic = 4.5, Standardized = 2.5, Groups = [new() { Label = "a", Size = 2, MeanRank = 1.5 }] },
        new SampleQuantileOptions { Confidence = 0.9, Alternative = Alternative.Less, Simultaneous = true },
        new SampleQuantileResult
        {
            Probability = 0.99, Estimate = 1.5, Interval = new() { Lower = 1, Level = 0.9 }, Duration = Time, SizeNeeded = 368, Size = 9,
            Omitted = 1,
        },
        new SampleQuantileTestResult { Statistic = 7, Ties = 2, Probability = 0.99, Alternative = Alternative.Less },
        Percentiles,
        new ShiftFunctionResult { Points = [Percentiles] },
        Time,
        Margin.Relative(0.05),
        new EquivalenceOptions { SignificanceLevel = 0.01, Alternative = Alternative.Less, Quantile = 0.99, NaNPolicy = NaNPolicy.Omit },
        new EquivalenceResult
        {
            Verdict = Verdict.Larger, IsTooSmall = true, IsOfMeans = true, Statistic = 2.5, Estimate = 1.5, Duration = Time,
            Quantile = 0.99,
            Interval = new() { Lower = 1, Level = 0.9 }, Margin = Margin.Absolute(TimeSpan.FromSeconds(1)), Alternative = Alternative.Less,
        },
        new ClusteredTestOptions { Weighting = ClusterWeighting.Units, Confidence = 0.9, Alternative = Alternative.Less },
        new ClusteredRankSumResult
        {
            Statistic = 2.5, ProbabilityOfSuperiority = 0.75, Interval = new() { Lower = 0.5, Upper = 1, Level = 0.9 }, ClustersX = 3,
            ClustersY = 4, SharedClusters = 1, SizeX = 8, SizeY = 9, Weighting = ClusterWeighting.Units, Alternative = Alternative.Less,
        },
        new ClusteredSignedRankResult
        {
            Statistic = 2.5, ProbabilityOfSuperiority = 0.75, Interval = new() { Lower = 0.5, Upper = 1, Level = 0.9 }, Clusters = 3,
            Weighting = ClusterWeighting.Units, Alternative = Alternative.Less,
        },
        Simulation,
        new MonteCarloSummary { Resamples = 99, Seed = 3, StandardError = 0.05 },
        new ConfidenceInterval { Lower = -1.5, Level = 0.95 },
        new GroupSummary { Label = "a", Size = 2, MeanRank = 1.5 },
        new DunnComparison<string> { First = "a", Second = "b", Statistic = -2, AdjustedPValue = 0.25, Alternative = Alternative.Less },
        new SlopeRegion { Level = 0.9, CriticalValue = 2.5, IsEmpty = true, IsSplit = false },
        new RankScorePoint(0.25, 1),
    }.ToDictionary(sample => PublicApi.Name(sample.GetType()));

    // The properties that a type gained after its first sample was stored.
    private static readonly object[] Fuller =
    [
        new QuantileRegressionOptions { UnequalSpread = true, NoIntercept = true, Weights = [1, 2.5], WeightKind = WeightKind.Precision },
        new QuantileRegressionResult
        {
            Tau = 0.5, Coefficients = [1.5, 2], Names = ["g=b", null], References = ["g=a"], NoIntercept = true,
        },
        new RegressionRankScoreOptions
        {
            Alternative = Alternative.Less, UnequalSpread = true, Weights = [1, 2], WeightKind = WeightKind.Sampling, Confidence = 0.9,
        },
        Shift with { Duration = Time },
        new RegressionRankScoreResult { Statistic = 4, Z = -2, Alternative = Alternative.Less },
        new LinearModelLackOfFitOptions { Test = LackOfFitTest.NeymanSmooth, Order = 3, OrderRule = OrderRule.Bic },
        new LinearModelLackOfFitResult { Statistic = 3.5, Test = LackOfFitTest.Bayes },
        new SlopeRegion { Level = 0.9, SlopeBounds = [new() { Lower = 1, Level = 0.9 }, new() { Lower = 2, Upper = 3, Level = 0.9 }] },
    ];

    public static TheoryData<string> Types => [.. PublicApi.Records.Where(type => !type.IsAbstract).Select(PublicApi.Name)];

    public static TheoryData<string> Results =>
        [.. Samples.Keys.Where(name => name.EndsWith("Result", StringComparison.Ordinal)), "DunnComparison", "PairwiseShift"];

    public static TheoryData<string> Subjects => [.. Subject.All];

    [Theory]
    [MemberData(nameof(Types))]
    [InlineData(nameof(FrequencyTable))]
    public void A_stored_sample_opens_whole(string name)
    {
        object sample = Samples[name];
        string stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Api", "Stored", $"{name}.json"));
        JsonSerializer.Deserialize(stored, sample.GetType()).Should().Be(sample);
        JsonSerializer.Deserialize(stored, sample.GetType(), Generated.Default).Should().Be(sample);
        ShouldRoundTrip(sample);
    }

    [Fact]
    public void So_does_a_fuller_one() => Assert.All(Fuller, sample =>
    {
        string stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Api", "Stored", $"{sample.GetType().Name}.Fuller.json"));
        JsonSerializer.Deserialize(stored, sample.GetType()).Should().BeEquivalentTo(sample, how => how.RespectingRuntimeTypes());
        JsonSerializer.Deserialize(stored, sample.GetType(), Generated.Default).Should().Be(sample);
        ShouldRoundTrip(sample);
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void An_absent_property_has_its_default(string name)
    {
        Type type = Samples[name].GetType();
        object blank = Activator.CreateInstance(type)!;
        IEnumerable<string> required = type.GetProperties()
            .Where(property => property.IsDefined(typeof(JsonRequiredAttribute), inherit: true))
            .Select(property => $"\"{property.Name}\":{JsonSerializer.Serialize(property.GetValue(blank))}");
        JsonSerializer.Deserialize($"{{{string.Join(',', required)}}}", type, Generated.Default).Should().Be(blank);
    }

    [Theory]
    [MemberData(nameof(Results))]
    public void A_result_is_not_made_of_nothing_or_of_another_casing(string name)
    {
        Type type = Samples[name].GetType();
        foreach (string json in new[] { "{}", JsonSerializer.Serialize(Samples[name], type, JsonSerializerOptions.Web) })
        {
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type));
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type, Generated.Default));
        }
    }

    // Ignoring case matches "method", but not "p_value".
    [Fact]
    public void Nor_of_names_that_match_in_part() => Assert.Throws<JsonException>(() =>
        JsonSerializer.Deserialize<SignResult>(JsonSerializer.Serialize(Sign.Test([1, 2, -3]), SnakeCase), JsonSerializerOptions.Web));

    [Theory]
    [InlineData(1)]
    [InlineData(2001)]
    public void A_result_written_without_its_zeros_opens(int n)
    {
        SignResult result = Sign.Test(Draws.Run(n));
        JsonSerializer.Deserialize<SignResult>(JsonSerializer.Serialize(result, WithoutDefaults)).Should().Be(result);
    }

    [Fact]
    public void A_list_of_results_keeps_the_type_of_each()
    {
        List<TestResult> results =
            [.. Samples.Values.OfType<TestResult>().OrderBy(result => result.GetType().Name, StringComparer.Ordinal)];
        results.Select(result => PublicApi.Name(result.GetType())).Should().BeEquivalentTo(
            PublicApi.Records.Where(type => type.IsSealed && type.IsSubclassOf(typeof(TestResult))).Select(PublicApi.Name));

        string json = JsonSerializer.Serialize(results);
        JsonSerializer.Deserialize<List<TestResult>>(json).Should().Equal(results);
        JsonSerializer.Deserialize(json, Generated.Default.ListTestResult).Should().Equal(results);

        // Between them, the stored lists hold each type once.
        string[] stored = Array.ConvertAll(
            Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Api", "Stored"), "ListOf*.json"),
            File.ReadAllText);
        IEnumerable<TestResult> Opened(Func<string, List<TestResult>?> open) =>
            stored.SelectMany(text => open(text)!).OrderBy(result => result.GetType().Name, StringComparer.Ordinal);
        Opened(text => JsonSerializer.Deserialize<List<TestResult>>(text)).Should().Equal(results);
        Opened(text => JsonSerializer.Deserialize(text, Generated.Default.ListTestResult)).Should().Equal(results);

        RegressionTestResult aligned = results.OfType<AlignedRankResult>().Single();
        JsonSerializer.Deserialize<RegressionTestResult>(JsonSerializer.Serialize(aligned)).Should().Be(aligned);
    }

    [Fact]
    public void A_comparison_with_labels_of_the_callers_own_type_is_still_written_through_a_variable() =>
        JsonSerializer.Serialize<TestResult>(new DunnComparison<DayOfWeek> { PValue = 0.5 }).Should().StartWith("{\"PValue\":0.5");

    [Fact]
    public void Labels_round_trip()
    {
        string json = JsonSerializer.Serialize(FlignerKilleen.Test([1, 2, 4, 8, 3, 3], ["a", "b", "a", "b", "a", "b"]));
        JsonSerializer.Deserialize(json, Generated.Default.FlignerKilleenResult)!.Labels.Should().Equal("a", "b");
    }

    [Theory]
    [MemberData(nameof(Subjects))]
    public void Results_round_trip_even_at_the_extremes(string name)
    {
        ShouldRoundTrip(new Subject(name).Run([0.0, 0], [0.0, 0]));
        double far = Subject.OnNumbers.Contains(name) ? 1e300 : double.PositiveInfinity;
        ShouldRoundTrip(new Subject(name).Run([far, 2], [0.0, 1], new() { Method = PValueMethod.MonteCarlo }));
        ShouldRoundTrip(new Subject(name).Run(Draws.Run(4000, 5000), Draws.Run(4000), new() { MonteCarlo = new() { Resamples = 9 } }));
    }

    [Fact]
    public void Progress_is_left_out()
    {
        string json = JsonSerializer.Serialize(new SignOptions { Progress = new Progress<double>() }, Generated.Default.SignOptions);
        json.Should().NotContain("Progress");
    }

    private static void ShouldRoundTrip(object value)
    {
        Type type = value.GetType();
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value), type).Should().Be(value);
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value, type, Generated.Default), type, Generated.Default).Should().Be(value);
    }

    [JsonSerializable(typeof(WilcoxonRankSumOptions))]
    [JsonSerializable(typeof(WilcoxonRankSumResult))]
    [JsonSerializable(typeof(WilcoxonSignedRankOptions))]
    [JsonSerializable(typeof(WilcoxonSignedRankResult))]
    [JsonSerializable(typeof(SignOptions))]
    [JsonSerializable(typeof(SignResult))]
    [JsonSerializable(typeof(KruskalWallisOptions))]
    [JsonSerializable(typeof(KruskalWallisResult))]
    [JsonSerializable(typeof(OrderSelectionOptions))]
    [JsonSerializable(typeof(OrderSelectionResult))]
    [JsonSerializable(typeof(RegressionRankScoreOptions))]
    [JsonSerializable(typeof(RegressionRankScoreResult))]
    [JsonSerializable(typeof(RegressionSlopeResult))]
    [JsonSerializable(typeof(AlignedRankOptions))]
    [JsonSerializable(typeof(AlignedRankResult))]
    [JsonSerializable(typeof(QuantileRegressionOptions))]
    [JsonSerializable(typeof(QuantileRegressionResult))]
    [JsonSerializable(typeof(NeymanSmoothOptions))]
    [JsonSerializable(typeof(NeymanSmoothResult))]
    [JsonSerializable(typeof(BayesLackOfFitOptions))]
    [JsonSerializable(typeof(BayesLackOfFitResult))]
    [JsonSerializable(typeof(LinearModelLackOfFitOptions))]
    [JsonSerializable(typeof(LinearModelLackOfFitResult))]
    [JsonSerializable(typeof(CosineSmootherOptions))]
    [JsonSerializable(typeof(LinearRankOptions))]
    [JsonSerializable(typeof(PermutationOptions))]
    [JsonSerializable(typeof(DunnOptions))]
    [JsonSerializable(typeof(KendallOptions))]
    [JsonSerializable(typeof(VanElterenOptions))]
    [JsonSerializable(typeof(JonckheereTerpstraOptions))]
    [JsonSerializable(typeof(BrunnerMunzelOptions))]
    [JsonSerializable(typeof(SpearmanOptions))]
    [JsonSerializable(typeof(FriedmanOptions))]
    [JsonSerializable(typeof(FlignerKilleenOptions))]
    [JsonSerializable(typeof(LinearRankResult))]
    [JsonSerializable(typeof(LinearRankGroupsResult))]
    [JsonSerializable(typeof(FlignerKilleenResult))]
    [JsonSerializable(typeof(PermutationResult))]
    [JsonSerializable(typeof(VanElterenResult))]
    [JsonSerializable(typeof(FriedmanResult))]
    [JsonSerializable(typeof(JonckheereTerpstraResult))]
    [JsonSerializable(typeof(BrunnerMunzelResult))]
    [JsonSerializable(typeof(SpearmanResult))]
    [JsonSerializable(typeof(KendallResult))]
    [JsonSerializable(typeof(DunnResult<string>))]
    [JsonSerializable(typeof(HomogeneityOptions))]
    [JsonSerializable(typeof(HomogeneityResult))]
    [JsonSerializable(typeof(HomogeneityRegressionOptions))]
    [JsonSerializable(typeof(HomogeneityRegressionResult))]
    [JsonSerializable(typeof(HodgesLehmannOptions))]
    [JsonSerializable(typeof(PairwiseShiftsResult<string>))]
    [JsonSerializable(typeof(SuperiorityOptions))]
    [JsonSerializable(typeof(SuperiorityResult))]
    [JsonSerializable(typeof(PowerOptions))]
    [JsonSerializable(typeof(SampleSizeOptions))]
    [JsonSerializable(typeof(SampleSizeResult))]
    [JsonSerializable(typeof(OrderSelectionPowerOptions))]
    [JsonSerializable(typeof(RegressionPowerOptions))]
    [JsonSerializable(typeof(FrequencyTable))]
    [JsonSerializable(typeof(SimulatedPowerOptions))]
    [JsonSerializable(typeof(SimulatedPowerResult))]
    [JsonSerializable(typeof(EfficiencyResult))]
    [JsonSerializable(typeof(BatchOptions))]
    [JsonSerializable(typeof(BatchResult<SignResult>))]
    [JsonSerializable(typeof(BatchRankSumOptions))]
    [JsonSerializable(typeof(BatchGroupsResult<string>))]
    [JsonSerializable(typeof(MaxTOptions))]
    [JsonSerializable(typeof(CorrelationMatrixOptions))]
    [JsonSerializable(typeof(CorrelationMatrixResult<KendallResult>))]
    [JsonSerializable(typeof(RankScorePoint))]
    [JsonSerializable(typeof(KolmogorovSmirnovOptions))]
    [JsonSerializable(typeof(CramerVonMisesOptions))]
    [JsonSerializable(typeof(AndersonDarlingOptions))]
    [JsonSerializable(typeof(SampleQuantileOptions))]
    [JsonSerializable(typeof(SampleQuantileResult))]
    [JsonSerializable(typeof(ShiftFunctionResult))]
    [JsonSerializable(typeof(EquivalenceOptions))]
    [JsonSerializable(typeof(ClusteredTestOptions))]
    [JsonSerializable(typeof(List<TestResult>))]
    private sealed partial class Generated : JsonSerializerContext;
}
