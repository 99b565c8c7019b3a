namespace RankTests;

/// <summary>The median and the sign test's interval. Its level is exact for continuous data, and a lower bound with ties.</summary>
internal sealed class SignInversion(FrequencyTable table) : ShiftInversion
{
    protected override Int128 Count => table.Total;

    protected override double Variance => table.Total / 4.0;

    protected override double LogArrangements => table.Total * Math.Log(2);

    protected override bool HasTies => false;

    protected override Cost ExactCost => SignDistribution.Estimate(table.Total);

    protected override string ExactLimit => SignDistribution.Limit;

    protected override double Smallest(Int128 k) => table.Smallest((long)k);

    protected override ITails ExactLaw(Int128 gap, Checkpoint checkpoint) =>
        new SignNull(table.Total, continuityCorrection: false).Exact(checkpoint);

    protected override NullLaw CentredLaw(Int128 gap) => LinearLaw.OfSigns([1], [table.Total], 0);
}
