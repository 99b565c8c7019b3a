namespace RankTests;

/// <summary>Q = (N − 1) Σ nᵢ (āᵢ − ā)² / Σ (a − ā)² when the scores are dealt into groups. On ranks it is Kruskal and Wallis's H.</summary>
internal sealed class GroupsLaw : QuadraticLaw
{
    private readonly long[] sizes;
    private readonly Urn scores;

    private GroupsLaw(long[] sizes, Urn scores)
        : base(sizes, scores)
    {
        this.sizes = sizes;
        this.scores = scores;
    }

    public override ExactWay Counting => TableListing.Way(sizes, scores.Counts, () => Of, Rounding);

    public override bool CanSimulate => DeepSimulation.Suits(Math.Min(Members, scores.Others), 30);

    // The weights are vectors, of squared length 1/nᵢ − 1/N, whose products add up to the identity.
    protected override double Variance
    {
        get
        {
            double d = sizes.Length - 1;
            double fourthPowers = sizes.Sum(size => size * Math.Pow((1.0 / size) - (1.0 / scores.Total), 2));
            return Cumulants.FourthMoment(scores.Total, fourthPowers, d * (d + 2) / 3, scores.Kurtosis) - (d * d);
        }
    }

    // Those outside the largest group.
    private long Members => scores.Total - sizes[^1];

    private double Scale => (scores.Total - 1) / scores.Squares;

    public static NullLaw Of(IEnumerable<long> sizes, Urn scores)
    {
        long[] ascending = [.. sizes.Order()];
        return ascending.Length == 2 ? new SquaredLaw(Pairing.OfSample(ascending[0], scores)) : new GroupsLaw(ascending, scores);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        bool membersMove = Members <= scores.Others;
        Movers movers = membersMove ? new(sizes, scores.Counts) : new(scores.Counts, sizes);
        Chain Create() => new TableChain<MovingSquares>(movers, new(movers, membersMove, sizes, scores, Scale));
        return new DeepSimulation(Create, extremes with { Tolerance = Rounding }, settings, checkpoint).Run();
    }

    private double Of(ReadOnlySpan<long> table)
    {
        ReadOnlySpan<double> levels = scores.Scores;
        double squares = 0;
        double rest = 0;
        for (int g = 0; g < sizes.Length - 1; g++)
        {
            double sum = 0;
            for (int j = 0; j < levels.Length; j++)
            {
                sum += table[(g * levels.Length) + j] * (levels[j] - scores.Mean);
            }

            squares += sum * sum / sizes[g];
            rest += sum;
        }

        return Scale * (squares + (rest * rest / sizes[^1]));
    }
}
