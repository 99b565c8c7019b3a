using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings that every test has. Each default is its type's zero or null.</summary>
public abstract record TestOptions : IOptions
{
    private protected TestOptions()
    {
    }

    /// <summary>How to compute the p-value. The default is <see cref="PValueMethod.Auto"/>.</summary>
    public PValueMethod Method { get; init; }

    /// <summary>The settings of a Monte Carlo p-value, if one is computed. They do not choose the <see cref="Method"/>.</summary>
    public MonteCarloOptions? MonteCarlo { get; init; }

    /// <summary>What to do with missing values. The default is to throw.</summary>
    public NaNPolicy NaNPolicy { get; init; }

    /// <summary>Receives the share of the work that is done, rising to 1. It is left out of JSON.</summary>
    [JsonIgnore]
    public IProgress<double>? Progress { get; init; }

    void IOptions.Check(string parameter) => Check(parameter);

    internal virtual void Check(string parameter)
    {
        Arguments.CheckDefined(Method, parameter);
        Arguments.CheckDefined(NaNPolicy, parameter);
        MonteCarlo?.Check(parameter);
    }
}
