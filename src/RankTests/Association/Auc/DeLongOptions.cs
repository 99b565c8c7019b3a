namespace RankTests;

/// <summary>The settings of <see cref="DeLong"/>.</summary>
/// <remarks>The methods are <see cref="PValueMethod.Auto"/> and <see cref="PValueMethod.Asymptotic"/>. The others are refused.</remarks>
public sealed record DeLongOptions : DirectionalTestOptions
{
    /// <summary>The level of the interval of the difference, strictly between 0 and 1. Null means 0.95.</summary>
    public double? Confidence { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
        if (Method is not (PValueMethod.Auto or PValueMethod.Asymptotic))
        {
            throw new ArgumentException(
                $"DeLong's test has no PValueMethod.{Method}, because equal AUCs do not make two scores interchangeable. "
                + "Use PValueMethod.Auto or PValueMethod.Asymptotic.",
                parameter);
        }
    }
}
