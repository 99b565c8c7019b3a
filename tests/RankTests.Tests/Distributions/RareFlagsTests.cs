namespace RankTests.Tests;

// Beside a tie of nearly all the values, a simulation deals whole ties and not single values.
public class RareFlagsTests
{
    // On flags A² rises with Σ count²/size, so the truth is the chance of a sum as large, over all the groups of the four flags.
    [Theory]
    [InlineData(new[] { 1000, 4000 }, new[] { 3, 1 })]
    [InlineData(new[] { 3000, 700, 1500 }, new[] { 1, 2, 1 })]
    public void Resampling_agrees_with_dealing_each_flag(int[] sizes, int[] flags)
    {
        double Squares(int[] counts) => counts.Zip(sizes, (count, size) => (double)count * count / size).Sum();
        double Truth(int[] counts)
        {
            int dealt = counts.Sum();
            int[] OneMore(int group) => [.. counts.Select((count, g) => g == group ? count + 1 : count)];
            return dealt == flags.Sum()
                ? (Squares(counts) >= Squares(flags) - 1e-12 ? 1 : 0)
                : sizes.Select((size, g) => (size - counts[g]) * Truth(OneMore(g)) / (sizes.Sum() - dealt)).Sum();
        }

        const int Resamples = 40_000;
        double truth = Truth(new int[sizes.Length]);
        int[][] groups = [.. sizes.Zip(flags, (size, count) => Draws.Values([size - count, count]))];
        var options = new AndersonDarlingOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = Resamples } };
        AndersonDarling.Test(groups, options).PValue.Should().BeApproximately(truth, 4 * Math.Sqrt(truth * (1 - truth) / Resamples));
    }
}
