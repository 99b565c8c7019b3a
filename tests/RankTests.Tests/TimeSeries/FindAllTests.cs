namespace RankTests.Tests;

public class FindAllTests
{
    private static readonly int[] Steps = [300, 700, 712, 1500, 1980];

    [Theory]
    [InlineData("untied", 3)]
    [InlineData("five-point", 3)]
    [InlineData("95% zeros", 3.5)]
    [InlineData("rare flags", 4)]
    public void It_finds_steps_a_short_excursion_and_a_recent_change(string shape, double size)
    {
        double[] levels = [size, 0, size, 0, size, 0];
        double[] y = new Random(5).Series(2000, shape, i => levels[Steps.Count(step => step <= i)]);
        ChangeSearchResult<int> result = ChangePoint.FindAll(y, new() { SignificanceLevel = 0.01 });
        result.Changes.Select(change => change.Index).Should().Equal(Steps, (found, step) => Math.Abs(found - step) <= 2);
        result.Changes.Should()
            .OnlyContain(change => change.PValue <= 0.01 && change.Earliest <= change.Index && change.Index <= change.Latest);
        result.Segments.Select(segment => segment.Index).Should().Equal([0, .. result.Changes.Select(change => change.Index)]);
        result.Segments.Should()
            .OnlyContain(segment => segment.Median == NaiveSeries.Median(y.Skip(segment.Index).Take((int)segment.Size)));
    }

    [Fact]
    public void Four_wild_values_in_a_row_are_an_excursion_unless_segments_must_be_longer()
    {
        double[] y = new Random(6).Series(1000, "untied", i => i is >= 500 and < 504 ? 30 : 0);
        ChangePoint.FindAll(y).Changes.Select(change => change.Index).Should().Equal(500, 504);
        ChangePoint.FindAll(y, new() { MinimumSegment = 50 }).Changes.Should().BeEmpty();
    }

    [Fact]
    public void No_segment_is_shorter_than_asked()
    {
        var random = new Random(7);
        foreach (int fewest in new[] { 1, 7, 25, 60 })
        {
            double[] y = random.Series(900, "one decimal", i => 5 * (i / 20 % 3) + (i / 300 * 20));
            ChangeSearchResult<int> result = ChangePoint.FindAll(y.Select((_, i) => i / 4), y, new() { MinimumSegment = fewest });
            result.Changes.Should().NotBeEmpty().And.OnlyContain(change => change.Index % 4 == 0 && change.Place == change.Index / 4);
            result.Segments.Should().OnlyContain(segment => segment.Size >= fewest);
            result.Segments.Sum(segment => segment.Size).Should().Be(900);
        }
    }

    [Fact]
    public void Hundreds_of_changes_do_not_hide_each_other()
    {
        double[] y = new Random(8).Series(20_000, "untied", i => 8 * (i / 50 % 2));

        // Ranks cannot tell the side of a value that is both next to a step and the nearest to the other level.
        ChangePoint.FindAll(y).Changes.Should().Equal(Enumerable.Range(1, 399), (found, step) => Math.Abs(found.Index - (50 * step)) <= 1);
    }

    [Fact]
    public void Allowing_for_memory_leaves_the_true_changes_and_takes_the_false_ones()
    {
        double[] y = new Random(9).Series(2000, "untied", i => 3 * (i / 400 % 2), correlation: 0.7);
        ChangePoint.FindAll(y).Changes.Count.Should().BeGreaterThan(20);
        ChangeSearchResult<int> result = ChangePoint.FindAll(y, new() { SerialCorrelation = true });
        result.Changes.Should().Equal([400, 800, 1200, 1600], (found, step) => found.Earliest <= step && step <= found.Latest);
        result.VarianceInflation.ShouldBeNear(1.7 / 0.3, 0.25);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    public void A_constant_series_is_one_segment(int n) => ChangePoint.FindAll(Enumerable.Repeat(7, n)).Should()
        .Be(new ChangeSearchResult<int> { Segments = [new() { Size = n, Median = 7, Mean = 7 }], SignificanceLevel = 0.05, Size = n });
}
