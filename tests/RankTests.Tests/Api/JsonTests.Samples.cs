namespace RankTests.Tests;

public partial class JsonTests
{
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

    private static readonly SeriesSegment Segment = new() { Index = 28, Size = 72, Median = 842.5, Mean = 850, Duration = new(842) };

    private static readonly ChangePointResult<DateOnly> Change = new()
    {
        Statistic = 1617,
        Index = 28,
        Place = new(1899, 1, 1),
        Earliest = new(1897, 1, 1),
        Latest = new(1900, 1, 1),
        Confidence = 0.9,
        Before = new() { Size = 28, Median = 1130 },
        After = Segment,
        Shift = -287.5,
        ProbabilityOfSuperiority = 0.1,
        VarianceInflation = 1.5,
        Alternative = Alternative.Less,
    };

    private static readonly SequentialOptions Watching =
        new() { Alternative = Alternative.Greater, Confidence = 0.9, NaNPolicy = NaNPolicy.Omit };

    private static readonly Dictionary<string, object> Samples = new object[]
    {
        Segment,
        Change,
        Watching,
        new ChangePointOptions
        {
            Statistic = ChangePointStatistic.Standardised, Alternative = Alternative.Less, MinimumSegment = 5, Confidence = 0.9,
            SerialCorrelation = true,
        },
        new ChangeSearchOptions
        {
            SignificanceLevel = 0.01, MinimumSegment = 5, Confidence = 0.9, SerialCorrelation = true, NaNPolicy = NaNPolicy.Omit,
        },
        new ChangeSearchResult<DateOnly>
        {
            Changes = [Change], Segments = [Change.Before!, Segment], SignificanceLevel = 0.01, VarianceInflation = 1.5, Size = 100,
            Omitted = 1,
        },
        new PageTrendOptions { Alternative = Alternative.Greater },
        new PageTrendResult { Statistic = 195, Z = 2.5, MeanRanks = [1.25, 1.75], Labels = ["0", "10"], Alternative = Alternative.Greater },
        new QuadeOptions { Method = PValueMethod.Exact },
        new QuadeResult { Statistic = 3.5, DegreesOfFreedom = 1, ErrorDegreesOfFreedom = 6, MeanRanks = [1.25, 1.75], Labels = ["a", "b"] },
        new SkillingsMackOptions { NaNPolicy = NaNPolicy.Omit },
        new SkillingsMackResult { Statistic = 4, DegreesOfFreedom = 1, Z = [2, null, -2], Labels = ["a", "b", "c"], Blocks = 9 },
        new SteelDwassOptions { Alternative = Alternative.Less },
        new SteelDwassResult<string>
        {
            Comparisons = [new() { First = "a", Second = "b", Statistic = -2, AdjustedPValue = 0.25 }], Size = 12, Omitted = 1,
        },
        new LogRankOptions { Weights = LogRankWeights.FlemingHarrington, Rho = 1, Gamma = 0.5 },
        new LogRankGroup { Label = "a", Size = 20, Events = 7, ExpectedEvents = 3.5, Z = 2 },
        new LogRankResult
        {
            Statistic = 4, DegreesOfFreedom = 1, Groups = [new() { Label = "a", Size = 20, Events = 7, ExpectedEvents = 3.5, Z = 2 }],
        },
        new MannKendallOptions { SerialCorrelation = true, Period = 7, ContinuityCorrection = true },
        new MannKendallResult { Statistic = -12, Tau = -0.5, Z = -2, Seasons = 7, VarianceInflation = 2, Alternative = Alternative.Less },
        new SerialDependenceOptions { Alternative = Alternative.Greater },
        new SerialDependenceResult { Statistic = 0.4, Z = 4, Alternative = Alternative.Greater },
        new TheilSenOptions { Method = PValueMethod.Asymptotic, SerialCorrelation = true, Per = TimeSpan.FromHours(1), Confidence = 0.9 },
        new TheilSenResult
        {
            Slope = -2.6, Intercept = 1025.7, Interval = Shift.Interval, Per = TimeSpan.FromDays(1), Origin = new DateTime(1871, 1, 1),
            VarianceInflation = 2, Method = PValueMethod.Asymptotic, Size = 100, Omitted = 1, Duration = Time, IsTooCoarse = true,
        },
        new SequentialResult
        {
            Statistic = 3.5, ProbabilityOfSuperiority = 0.6, Interval = Shift.Interval, IsAssignmentSuspect = true, SizeX = 4, SizeY = 5,
            Alternative = Alternative.Greater,
        },
        new SequentialState
        {
            IsPaired = true, ShareOfX = 0.5, Options = Watching, SizeX = 2, SizeY = 1, Omitted = 1, Runs = 2, FirstWasX = true,
            ScoresX = 1, ScoresY = 0.5, Recent = [1, 3, 2], Logs = [0.5], Growth = [1.5], LogPeak = 0.25,
        },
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
        new DeLongOptions { Alternative = Alternative.Greater, Confidence = 0.9 },
        new DeLongResult
        {
            Statistic = 2, DegreesOfFreedom = 9.5, AucA = 0.75, AucB = 0.5, Difference = 0.25, Positives = 10, Negatives = 90,
            Interval = new() { Lower = 0.125, Upper = 1, Level = 0.9 }, Alternative = Alternative.Greater,
        },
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
        new SpearmanOptions { Confidence = 0.9 },
        new SpearmanResult { Statistic = 0.5, Interval = new() { Lower = 0.25, Upper = 1, Level = 0.9 } },
        new KendallOptions { Confidence = 0.9 },
        new KendallResult
        {
            Statistic = 0.5, TauC = 0.375, SomersD = 0.75,
            Interval = new() { Lower = 0.25, Upper = 1, Level = 0.9 }, SomersDInterval = new() { Lower = 0.5, Upper = 1, Level = 0.9 },
        },
        new RegressionRankScoreResult { Statistic = 4, Z = -2, Alternative = Alternative.Less },
        new LinearModelLackOfFitOptions { Test = LackOfFitTest.NeymanSmooth, Order = 3, OrderRule = OrderRule.Bic },
        new LinearModelLackOfFitResult { Statistic = 3.5, Test = LackOfFitTest.Bayes },
        new SlopeRegion { Level = 0.9, SlopeBounds = [new() { Lower = 1, Level = 0.9 }, new() { Lower = 2, Upper = 3, Level = 0.9 }] },
    ];
}
