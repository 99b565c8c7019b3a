using System.Text.Json.Serialization;

namespace RankTests;

[JsonDerivedType(typeof(AlignedRankResult), "AlignedRank")]
[JsonDerivedType(typeof(RegressionRankScoreResult), "RegressionRankScore")]
public abstract partial record RegressionTestResult;
