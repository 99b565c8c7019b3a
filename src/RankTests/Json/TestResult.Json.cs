using System.Text.Json;
using System.Text.Json.Serialization;

namespace RankTests;

// The names are stored data, and never change. A result with another type of label or place is written without one.
[JsonPolymorphic(UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.FallBackToBaseType)]
[JsonDerivedType(typeof(AlignedRankResult), "AlignedRank")]
[JsonDerivedType(typeof(AndersonDarlingResult), "AndersonDarling")]
[JsonDerivedType(typeof(AnyQuantileResult), "AnyQuantile")]
[JsonDerivedType(typeof(BayesLackOfFitResult), "BayesLackOfFit")]
[JsonDerivedType(typeof(BrunnerMunzelResult), "BrunnerMunzel")]
[JsonDerivedType(typeof(ClusteredRankSumResult), "ClusteredRankSum")]
[JsonDerivedType(typeof(ClusteredSignedRankResult), "ClusteredSignedRank")]
[JsonDerivedType(typeof(CramerVonMisesResult), "CramerVonMises")]
[JsonDerivedType(typeof(DeLongResult), "DeLong")]
[JsonDerivedType(typeof(EquivalenceResult), "Equivalence")]
[JsonDerivedType(typeof(FlignerKilleenResult), "FlignerKilleen")]
[JsonDerivedType(typeof(FriedmanResult), "Friedman")]
[JsonDerivedType(typeof(HomogeneityResult), "Homogeneity")]
[JsonDerivedType(typeof(HomogeneityRegressionResult), "HomogeneityRegression")]
[JsonDerivedType(typeof(JonckheereTerpstraResult), "JonckheereTerpstra")]
[JsonDerivedType(typeof(KendallResult), "Kendall")]
[JsonDerivedType(typeof(KolmogorovSmirnovResult), "KolmogorovSmirnov")]
[JsonDerivedType(typeof(KruskalWallisResult), "KruskalWallis")]
[JsonDerivedType(typeof(LinearModelLackOfFitResult), "LinearModelLackOfFit")]
[JsonDerivedType(typeof(LinearRankResult), "LinearRank")]
[JsonDerivedType(typeof(LinearRankGroupsResult), "LinearRankGroups")]
[JsonDerivedType(typeof(LogRankResult), "LogRank")]
[JsonDerivedType(typeof(MannKendallResult), "MannKendall")]
[JsonDerivedType(typeof(MaxTResult), "MaxT")]
[JsonDerivedType(typeof(NeymanSmoothResult), "NeymanSmooth")]
[JsonDerivedType(typeof(OrderSelectionResult), "OrderSelection")]
[JsonDerivedType(typeof(PageTrendResult), "PageTrend")]
[JsonDerivedType(typeof(PermutationResult), "Permutation")]
[JsonDerivedType(typeof(QuadeResult), "Quade")]
[JsonDerivedType(typeof(QuantileComparisonResult), "QuantileComparison")]
[JsonDerivedType(typeof(RegressionRankScoreResult), "RegressionRankScore")]
[JsonDerivedType(typeof(SampleQuantileTestResult), "SampleQuantileTest")]
[JsonDerivedType(typeof(SequentialResult), "Sequential")]
[JsonDerivedType(typeof(SerialDependenceResult), "SerialDependence")]
[JsonDerivedType(typeof(SignResult), "Sign")]
[JsonDerivedType(typeof(SkillingsMackResult), "SkillingsMack")]
[JsonDerivedType(typeof(SpearmanResult), "Spearman")]
[JsonDerivedType(typeof(VanElterenResult), "VanElteren")]
[JsonDerivedType(typeof(WilcoxonRankSumResult), "WilcoxonRankSum")]
[JsonDerivedType(typeof(WilcoxonSignedRankResult), "WilcoxonSignedRank")]
[JsonDerivedType(typeof(ChangePointResult<int>), "ChangePoint<int>")]
[JsonDerivedType(typeof(ChangePointResult<long>), "ChangePoint<long>")]
[JsonDerivedType(typeof(ChangePointResult<double>), "ChangePoint<double>")]
[JsonDerivedType(typeof(ChangePointResult<decimal>), "ChangePoint<decimal>")]
[JsonDerivedType(typeof(ChangePointResult<string>), "ChangePoint<string>")]
[JsonDerivedType(typeof(ChangePointResult<DateOnly>), "ChangePoint<DateOnly>")]
[JsonDerivedType(typeof(ChangePointResult<DateTime>), "ChangePoint<DateTime>")]
[JsonDerivedType(typeof(ChangePointResult<DateTimeOffset>), "ChangePoint<DateTimeOffset>")]
[JsonDerivedType(typeof(ChangePointResult<TimeSpan>), "ChangePoint<TimeSpan>")]
[JsonDerivedType(typeof(DunnComparison<string>), "DunnComparison<string>")]
[JsonDerivedType(typeof(DunnComparison<int>), "DunnComparison<int>")]
[JsonDerivedType(typeof(DunnComparison<long>), "DunnComparison<long>")]
[JsonDerivedType(typeof(DunnComparison<double>), "DunnComparison<double>")]
[JsonDerivedType(typeof(DunnComparison<decimal>), "DunnComparison<decimal>")]
[JsonDerivedType(typeof(DunnComparison<bool>), "DunnComparison<bool>")]
[JsonDerivedType(typeof(DunnComparison<char>), "DunnComparison<char>")]
[JsonDerivedType(typeof(DunnComparison<Guid>), "DunnComparison<Guid>")]
[JsonDerivedType(typeof(DunnComparison<DateOnly>), "DunnComparison<DateOnly>")]
[JsonDerivedType(typeof(DunnComparison<DateTime>), "DunnComparison<DateTime>")]
public abstract partial record TestResult : IJsonOnDeserialized
{
    // Only Method can be required, since a writer that skips defaults leaves out a PValue that has underflowed to 0.
    void IJsonOnDeserialized.OnDeserialized()
    {
        if (Size > 0 && Method != PValueMethod.Auto && PValue == 0 && Math.Exp(LogPValue) > 1e-300)
        {
            throw new JsonException("The JSON has no PValue. Read it with the naming policy that it was written with.");
        }
    }
}
