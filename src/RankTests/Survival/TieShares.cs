namespace RankTests;

/// <summary>How much of the observed count's own chance belongs to the upper tail, and how much to the lower.</summary>
/// <remarks>
/// With the numbers at risk taken as given, unweighted events less those expected move in whole steps. They truly do when events are
/// rare, and each tail then takes all of that chance, as in Fisher's test. But where events use up the groups, moving one changes what
/// is expected later, and blurs the steps. The tails then share that chance, or a test at 5% would reject about 2.5%.
/// They share it evenly between like groups. For a small group whose n members all have the event, what is expected of it has the
/// gamma law of the time to the n-th event of a Poisson count, so the tail of many events takes it all.
/// </remarks>
internal readonly record struct TieShares(double Upper, double Lower)
{
    public static TieShares Whole => new(1, 1);

    /// <summary>For the events of the first of two informative groups.</summary>
    public static TieShares Of(GroupTotals totals, LogRankGroup[] groups, double blurred)
    {
        (int first, int second) = (totals.Informative[0], totals.Informative[1]);
        double skew = totals.Thirds[first] / totals.Variances[first];
        LogRankGroup smaller = groups[skew > 0 ? first : second];
        double lean = skew * smaller.Events / smaller.Size;
        return blurred < 0.02 ? Whole : new(1 - (blurred * (1 - lean) / 2), 1 - (blurred * (1 + lean) / 2));
    }
}
