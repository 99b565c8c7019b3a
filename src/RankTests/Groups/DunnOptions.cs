namespace RankTests;

/// <summary>The settings of <see cref="Dunn"/>, and of the comparisons of treatments in <see cref="Friedman"/>.</summary>
public sealed record DunnOptions : DirectionalTestOptions
{
    /// <summary>How the p-values are adjusted for their number. The default is Holm's method.</summary>
    public PValueAdjustment Adjustment { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Adjustment, parameter);
    }
}
