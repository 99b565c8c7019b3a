using System.Collections.Immutable;

namespace RankTests.Tests;

/// <summary>Ways to call the library that must go on compiling: a new overload could make any of them ambiguous.</summary>
public class CallShapeTests
{
    private static readonly double[] X = [1, 5, 3];
    private static readonly double[] Y = [2, 4, 9];

    [Fact]
    public void Any_collection_is_a_sample()
    {
        WilcoxonRankSumResult[] results =
        [
            WilcoxonRankSum.Test(X.AsSpan(), Y),
            WilcoxonRankSum.Test(X.ToList(), Y),
            WilcoxonRankSum.Test(X.Where(v => v > 0), Y.ToList(), new() { Method = PValueMethod.Exact }),
            WilcoxonRankSum.Test(new ArraySegment<double>(X), new ArraySegment<double>(Y)),
            WilcoxonRankSum.Test(X.ToImmutableArray(), Y.ToImmutableArray()),
            WilcoxonRankSum.Test([1, 5, 3], [2, 4, 9.0]),
            WilcoxonRankSum.Test([1, 5, 3], Y.ToList(), null, CancellationToken.None),
            WilcoxonRankSum.Test(X.Select(v => (DayOfWeek)v), Y.Select(v => (DayOfWeek)v)),
        ];
        results.Should().AllBeEquivalentTo(WilcoxonRankSum.Test(X, Y));
    }

    [Fact]
    public void Target_typed_options_are_not_taken_for_a_second_sample()
    {
        OrderSelectionResult[] series =
        [
            OrderSelection.Test(Y, new() { Method = PValueMethod.Exact }),
            OrderSelection.Test(Y.ToList(), new() { Method = PValueMethod.Exact }),
            OrderSelection.Test([2L, 4L, 9L], new()),
            OrderSelection.Test(Y, null),
            OrderSelection.Test([1, 2, 3], Y),
            OrderSelection.Test(Enumerable.Range(0, 3), Y, new()),
        ];
        series.Should().AllBeEquivalentTo(OrderSelection.Test(Y));

        KruskalWallisResult[] groups =
        [
            KruskalWallis.Test([X, Y], new() { Method = PValueMethod.Exact }),
            KruskalWallis.Test([X.ToList(), Y]),
            KruskalWallis.Test(new List<double[]> { X, Y }, null),
        ];
        groups.Should().AllBeEquivalentTo(KruskalWallis.Test([X, Y]));
    }
}
