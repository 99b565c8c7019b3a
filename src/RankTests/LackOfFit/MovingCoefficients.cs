namespace RankTests;

/// <summary>
/// A lack-of-fit statistic of the first coefficients. Either the scores move along the design, or its rows among the scores.
/// </summary>
internal readonly struct MovingCoefficients : IMovingStatistic
{
    private readonly Movers movers;
    private readonly bool scoresMove;
    private readonly Loadings loadings;
    private readonly SeriesStatistic statistic;
    private readonly double bound;
    private readonly double[] scores;
    private readonly double[] coefficients;
    private readonly double[] copy;

    public MovingCoefficients(Movers movers, bool scoresMove, Loadings loadings, Urn urn, SeriesStatistic statistic, double bound)
    {
        this.movers = movers;
        this.scoresMove = scoresMove;
        this.loadings = loadings;
        this.statistic = statistic;
        this.bound = bound;

        // The cosines add up to 0, so the scores may be measured from the commonest.
        scores = Array.ConvertAll(urn.Scores.ToArray(), score => score - (scoresMove ? urn.Scores[urn.Commonest] : urn.Mean));
        coefficients = new double[loadings.Terms];
        copy = new double[loadings.Terms];
    }

    public double StepNanoseconds => Nanoseconds(loadings.Terms, loadings.Cells, statistic);

    public double Value
    {
        get
        {
            coefficients.CopyTo(copy, 0);
            return statistic.Toward(bound, copy);
        }
    }

    public static double Nanoseconds(int terms, int cells, SeriesStatistic statistic) =>
        50 + (terms * (statistic.NanosecondsPerTerm + (cells > Loadings.Slots ? 8 : 1.2)));

    public void Load(ReadOnlySpan<int> places)
    {
        Array.Clear(coefficients);
        double total = 0;
        for (int i = 0; i < places.Length; i++)
        {
            double score = scores[scoresMove ? movers.Kinds[i] : places[i]];
            Add(scoresMove ? places[i] : movers.Kinds[i], score);
            total += score;
        }

        if (!scoresMove)
        {
            Add(movers.Commonest, -total);
        }
    }

    public void Move(int mover, int from, int to)
    {
        int kind = movers.Kinds[mover];
        double amount = scoresMove ? scores[kind] : scores[to] - scores[from];
        Add(scoresMove ? to : kind, amount);
        Add(scoresMove ? from : movers.Commonest, -amount);
    }

    private void Add(int cell, double score) => Vectors.AddScaled(loadings.Of(cell), score, coefficients);
}
