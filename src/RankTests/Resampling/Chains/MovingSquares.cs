namespace RankTests;

/// <summary>Q = scale × Σ (a group's sum of centred scores)² / its size. Either the groups' members move, or the scores.</summary>
internal struct MovingSquares : IMovingStatistic
{
    private readonly Movers movers;
    private readonly bool membersMove;
    private readonly double[] scores;
    private readonly double[] weights;
    private readonly double[] empty;
    private readonly double[] sums;

    public MovingSquares(Movers movers, bool membersMove, long[] sizes, Urn urn, double scale)
    {
        this.movers = movers;
        this.membersMove = membersMove;
        double common = urn.Scores[urn.Commonest];
        scores = Array.ConvertAll(urn.Scores.ToArray(), score => score - (membersMove ? urn.Mean : common));
        weights = Array.ConvertAll(sizes, size => scale / size);
        empty = Array.ConvertAll(sizes, size => membersMove ? 0 : size * (common - urn.Mean));
        sums = new double[sizes.Length];
    }

    public readonly double StepNanoseconds => 10 + (3.0 * sums.Length / movers.Kinds.Length);

    public double Value { get; private set; }

    public void Load(ReadOnlySpan<int> places)
    {
        empty.CopyTo(sums, 0);
        ReadOnlySpan<int> groups = membersMove ? movers.Kinds : places;
        ReadOnlySpan<int> levels = membersMove ? places : movers.Kinds;
        for (int i = 0; i < places.Length; i++)
        {
            sums[groups[i]] += scores[levels[i]];
        }

        if (membersMove)
        {
            sums[movers.Commonest] = -Vectors.Sum(sums);
        }

        double value = 0;
        for (int g = 0; g < sums.Length; g++)
        {
            value += weights[g] * sums[g] * sums[g];
        }

        Value = value;
    }

    public void Move(int mover, int from, int to)
    {
        int kind = movers.Kinds[mover];
        double amount = membersMove ? scores[to] - scores[from] : scores[kind];
        Add(membersMove ? kind : to, amount);
        Add(membersMove ? movers.Commonest : from, -amount);
    }

    private void Add(int group, double amount)
    {
        Value += weights[group] * amount * (amount + (2 * sums[group]));
        sums[group] += amount;
    }
}
