namespace RankTests.Tests;

public class RandomStreamTests
{
    [Fact]
    public void Shuffles_are_uniform_across_streams()
    {
        var counts = new Dictionary<string, int>();
        for (int stream = 0; stream < 48_000; stream++)
        {
            char[] letters = ['a', 'b', 'c', 'd'];
            new RandomStream(seed: 0, stream).Shuffle(letters.AsSpan(), 3, default);
            counts[new(letters)] = counts.GetValueOrDefault(new(letters)) + 1;
        }

        // 49.73 is the 0.999 quantile of χ² with 23 degrees of freedom.
        counts.Should().HaveCount(24);
        counts.Values.Sum(count => Math.Pow(count - 2000, 2) / 2000).Should().BeLessThan(49.73);
    }

    [Fact]
    public void Neighbouring_seeds_share_no_stream()
    {
        var firsts = from seed in Enumerable.Range(-50, 100)
                     from stream in Enumerable.Range(0, 100)
                     select new RandomStream(seed, stream)
            .NextBits();
        firsts.Should().OnlyHaveUniqueItems();
    }
}
