using System.Diagnostics;

namespace RankTests;

/// <summary>The settings that the order-selection, Neyman and Bayes tests share.</summary>
public abstract record LackOfFitOptions : TestOptions
{
    private protected LackOfFitOptions()
    {
    }

    /// <summary>What the test is computed from. The default is the ranks.</summary>
    public SeriesScores Scores { get; init; }

    /// <summary>What the ranks are divided by. The default is n, which reproduces Hart's tables.</summary>
    public RankDivisor RankDivisor { get; init; }

    /// <summary>
    /// The errors' variance, for <see cref="SeriesScores.Raw"/> only: a positive number. Null means Σ(Δy)² / 2(n − 1),
    /// from the differences of neighbouring responses.
    /// </summary>
    public double? Variance { get; init; }

    internal Scoring Scoring => new(Scores, RankDivisor, Variance);

    /// <summary>Whether the statistic has a limit law that is worth using.</summary>
    internal abstract bool HasLimitLaw { get; }

    /// <summary>Tells apart the statistics of one test, in the cache.</summary>
    internal virtual int Variant => 0;

    /// <summary>How many of the first coefficients decide the statistic, in all but a negligible share of any tail.</summary>
    internal virtual int Terms => 24;

    /// <summary>How many coefficients the limit law's tail mostly comes from.</summary>
    internal virtual int LeadingTerms => 1;

    internal abstract SeriesStatistic Statistic(int n);

    /// <summary>The upper tail of the limit law.</summary>
    internal virtual Chance LimitLaw(double statistic) => throw new UnreachableException("The options refuse an asymptotic p-value.");

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Scoring.Check(parameter);
        if (Method == PValueMethod.Asymptotic && !HasLimitLaw)
        {
            throw new ArgumentException("This statistic has no usable limit law. Use PValueMethod.MonteCarlo.", parameter);
        }
    }
}
