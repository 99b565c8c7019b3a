namespace RankTests;

/// <summary>Bounds on a probability of superiority, from its <see cref="Placements"/>.</summary>
/// <param name="Placements">The sizes and the variance.</param>
/// <param name="Independent">How many independent pairs the samples hold.</param>
/// <param name="MostFreedom">A cap on the degrees of freedom, for values that come in clusters.</param>
internal readonly record struct SuperiorityBounds(Placements Placements, double Independent, double MostFreedom = double.PositiveInfinity)
{
    /// <summary>From the pairs that x wins and loses. A one-sided interval runs to the end of the range.</summary>
    public ConfidenceInterval Interval(double wins, double losses, Alternative alternative, double level)
    {
        double tail = (1 - level) / (alternative == Alternative.TwoSided ? 2 : 1);
        return new()
        {
            Lower = alternative == Alternative.Less ? 0 : Lower(wins, losses, tail),
            Upper = alternative == Alternative.Greater ? 1 : 1 - Lower(losses, wins, tail),
            Level = level,
        };
    }

    private double Lower(double wins, double losses, double tail)
    {
        // That all the independent pairs are won, or all tied, is too unlikely below this bound.
        if (Placements.DegreesOfFreedom is null)
        {
            return wins / Placements.Pairs * Math.Pow(tail, 1 / Independent);
        }

        static double Below(double won, double lost, double variance, double quantile) =>
            1 / (1 + (lost / won * Math.Exp(quantile * Math.Sqrt(variance) * (won + lost) / (won * lost))));

        // One sample gets a fraction of a value that loses to all of the other. As in Wilson's interval the fraction grows with z².
        // A tenth of that is the least that covers skewed and mostly-zero data from ten values on. A sample that has little part
        // in the variance gets less.
        double z = Quantiles.Normal(tail);
        double WithUnseen(double size, double own, double other)
        {
            double unseen = z > 0 ? z * z / 10 * Math.Min(1, 1.25 * own / (own + other)) : 0;
            double grown = size + unseen;
            double squares = (own * size * (size - 1)) + (unseen * size / grown * wins * wins);
            double lost = losses + (wins * unseen / grown);
            return Below(wins * size / grown, lost, other + (squares / (grown * (grown - 1))), z);
        }

        Placements allowing = Placements.AllowingForRareValues();
        double freedom = Math.Min(allowing.DegreesOfFreedom!.Value, MostFreedom);
        double usual = Below(wins, losses, allowing.Variance, Quantiles.Student(tail, freedom));
        double ofX = WithUnseen(Placements.M, Placements.PartX, Placements.PartY);
        double ofY = WithUnseen(Placements.N, Placements.PartY, Placements.PartX);
        return Math.Min(usual, Math.Min(ofX, ofY));
    }
}
