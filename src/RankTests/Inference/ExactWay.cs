namespace RankTests;

/// <summary>One way to count a null distribution, and what it would take.</summary>
internal readonly record struct ExactWay(Cost Cost, Func<Checkpoint, ITails> Law)
{
    public static ExactWay None => new(Cost.Unbounded, _ => throw new TooCostlyException());

    public static ExactWay Cheapest(params ReadOnlySpan<ExactWay> ways)
    {
        ExactWay cheapest = None;
        foreach (ExactWay way in ways)
        {
            cheapest = way.Cost.IsFeasible && way.Cost.Nanoseconds < cheapest.Cost.Nanoseconds ? way : cheapest;
        }

        return cheapest;
    }

    /// <summary>The same way for origin + unit × the statistic, where the unit is positive.</summary>
    public ExactWay Scaled(double origin, double unit)
    {
        Func<Checkpoint, ITails> law = Law;
        return new(Cost, checkpoint => new ScaledTails(law(checkpoint), origin, unit));
    }

    private sealed class ScaledTails(ITails tails, double origin, double unit) : ITails
    {
        public Chance AtMost(double x, Checkpoint checkpoint) => tails.AtMost((x - origin) / unit, checkpoint);

        public Chance AtLeast(double x, Checkpoint checkpoint) => tails.AtLeast((x - origin) / unit, checkpoint);
    }
}
