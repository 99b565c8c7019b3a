namespace RankTests;

/// <summary>Passes on only the reports that go further, so that work done in several passes never seems to go back.</summary>
internal sealed class RisingProgress(IProgress<double> target, double from, double to) : IProgress<double>
{
    private double reached;

    /// <summary>Progress for the stage that takes the whole work from one share to another.</summary>
    public static IProgress<double>? Of(IProgress<double>? target, double from = 0, double to = 1) =>
        target is null ? null : new RisingProgress(target, from, to);

    public void Report(double value)
    {
        if (value > reached)
        {
            reached = value;
            target.Report(double.Lerp(from, to, value));
        }
    }
}
