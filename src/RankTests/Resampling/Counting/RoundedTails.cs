namespace RankTests;

/// <summary>A law held as computed values in any order, with numbers in proportion to their chances.</summary>
internal sealed class RoundedTails(double[] values, double[] ways, double tolerance) : ITails
{
    public Chance AtMost(double x, Checkpoint checkpoint) => Share(-1, -x);

    public Chance AtLeast(double x, Checkpoint checkpoint) => Share(1, x);

    private Chance Share(int sign, double bound)
    {
        bound -= Rounding.Slack(bound, tolerance);
        double inside = 0;
        double outside = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (sign * values[i] >= bound ? ref inside : ref outside) += ways[i];
        }

        return Chance.FromCounts(inside, outside);
    }
}
