namespace RankTests;

/// <summary>A statistic of an arrangement of scores. An instance may keep working memory, and serves one thread.</summary>
internal delegate double ArrangementStatistic(ReadOnlySpan<double> arrangement);
