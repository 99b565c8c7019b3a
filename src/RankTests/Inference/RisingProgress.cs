namespace RankTests;

/// <summary>Passes on only the reports that go further, so that work done in several passes never seems to go back.</summary>
internal sealed class RisingProgress(IProgress<double> target) : IProgress<double>
{
    private double reached;

    public static IProgress<double>? Of(IProgress<double>? target) => target is null ? null : new RisingProgress(target);

    public void Report(double value)
    {
        if (value > reached)
        {
            reached = value;
            target.Report(value);
        }
    }
}
