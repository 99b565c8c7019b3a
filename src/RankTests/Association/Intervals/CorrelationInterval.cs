namespace RankTests;

/// <summary>The interval of a rank correlation. Each end is the farther of the usual one and one that allows for unseen rows.</summary>
internal static class CorrelationInterval
{
    /// <summary>For a coefficient of a table, as a function of the weights of its rows.</summary>
    public static ConfidenceInterval Of(CrossTable table, Func<double[], Influence> coefficient, SignedInterval wanted)
    {
        Influence seen = coefficient(table.Weights(side: 0, unseen: 0));
        double t = Quantiles.Student(wanted.Tail, Math.Max(1, Math.Min(table.Size - 2, seen.DegreesOfFreedom)));
        double z = Quantiles.Normal(wanted.Tail);
        double End(int side)
        {
            double usual = OnFishersScale(seen, side * t);

            // The variance knows nothing of a kind of row that the sample has missed, such as both flags at once. So fractions of
            // a row are put in the two corners that pull towards this end.
            Influence widened = coefficient(table.Weights(side, z > 0 ? z * z * Unseen(table) : 0));

            // Towards 0, Fisher's scale would stretch a fraction of one contrary row over the whole range.
            double allowing = side * widened.Estimate > 0 ? OnFishersScale(widened, side * z) : OnArcsineScale(widened, side * z);
            return side > 0 ? Math.Max(usual, allowing) : Math.Min(usual, allowing);
        }

        return wanted.Between(End);
    }

    // As in Wilson's interval the fraction grows with z². Two rare flags need about z²/4, with which no joint event leaves room for
    // three at 95%. Untied data need next to none. The constants between were chosen by simulation.
    private static double Unseen(CrossTable table)
    {
        double most = Math.Max(table.TieChanceX, table.TieChanceY);
        return 0.01 + (((most * most) + (3 * table.TieChanceX * table.TieChanceY)) / 15);
    }

    // tanh(artanh r + q σ/(1 − r²))
    private static double OnFishersScale(Influence influence, double quantile)
    {
        double r = influence.Estimate;
        return Math.Abs(r) == 1 ? r : Math.Tanh(Math.Atanh(r) + (quantile * Math.Sqrt(influence.Variance) / (1 - (r * r))));
    }

    // sin(arcsin r + q σ/√(1 − r²))
    private static double OnArcsineScale(Influence influence, double quantile)
    {
        double r = influence.Estimate;
        double Angle() => Math.Asin(r) + (quantile * Math.Sqrt(influence.Variance / (1 - (r * r))));
        return Math.Abs(r) == 1 ? r : Math.Sin(Math.Clamp(Angle(), -Math.PI / 2, Math.PI / 2));
    }
}
