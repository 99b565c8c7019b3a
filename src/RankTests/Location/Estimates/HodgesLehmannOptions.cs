namespace RankTests;

/// <summary>The settings of <see cref="HodgesLehmann"/>.</summary>
public sealed record HodgesLehmannOptions : EstimateOptions
{
    /// <summary>The method of the test that is inverted. It cannot be Monte Carlo.</summary>
    public PValueMethod Method { get; init; }

    /// <summary>Whether pairwise intervals are widened by Bonferroni's rule, so that the confidence is that of all together.</summary>
    public bool Simultaneous { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Method, parameter);
        if (Method == PValueMethod.MonteCarlo)
        {
            throw new ArgumentException("An interval cannot be simulated. Use PValueMethod.Exact or PValueMethod.Asymptotic.", parameter);
        }
    }
}
