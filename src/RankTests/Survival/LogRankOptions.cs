namespace RankTests;

/// <summary>The settings of <see cref="LogRank"/>.</summary>
public sealed record LogRankOptions : TestOptions
{
    /// <summary>How the times are weighted. The default is equally.</summary>
    public LogRankWeights Weights { get; init; }

    /// <summary>Fleming and Harrington's ρ, from 0 to 10, which stresses early times. It is R's <c>rho</c>, and 1 is usual.</summary>
    public double Rho { get; init; }

    /// <summary>Fleming and Harrington's γ, from 0 to 10, which stresses late times. 1 is usual.</summary>
    public double Gamma { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Weights, parameter);
        if (Rho is not (>= 0 and <= 10) || Gamma is not (>= 0 and <= 10))
        {
            throw new ArgumentOutOfRangeException(parameter, "Rho and Gamma must be from 0 to 10.");
        }

        if ((Weights == LogRankWeights.FlemingHarrington) != (Rho + Gamma > 0))
        {
            throw new ArgumentException("Weights = LogRankWeights.FlemingHarrington and a positive Rho or Gamma go together.", parameter);
        }
    }
}
