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

    /// <summary>Tells apart the statistics of one test, in the cache.</summary>
    internal virtual int Variant => 0;

    /// <summary>How many of the first coefficients decide the statistic, in all but a negligible share of any tail.</summary>
    internal virtual int Terms => 24;

    /// <summary>Whether each coefficient, however late, has a share in the tail that falls only as 1/j².</summary>
    internal virtual bool ReachesFar => false;

    /// <summary>The sum of squares, and of how many coefficients, that the limit law's tail mostly comes from.</summary>
    internal virtual (double Squares, double Terms) Leading(double statistic, int n) => (statistic, 1);

    internal abstract SeriesStatistic Statistic(int n);

    /// <summary>The upper tail of the limit law.</summary>
    internal abstract Chance LimitLaw(double statistic, int n);

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Scoring.Check(parameter);
    }
}
