namespace RankTests;

/// <summary>Σ weight × score less its mean, times a scale.</summary>
internal struct MovingSum : IMovingStatistic
{
    private readonly double[] gains;
    private readonly double[] scores;

    public MovingSum(Movers movers, Urn own, Urn other, double scale)
    {
        gains = Array.ConvertAll(movers.Kinds, kind => scale * (own.Scores[kind] - own.Scores[movers.Commonest]));
        scores = Array.ConvertAll(other.Scores.ToArray(), score => score - other.Mean);
    }

    public readonly double StepNanoseconds => 4;

    public double Value { get; private set; }

    public void Load(ReadOnlySpan<int> places)
    {
        double sum = 0;
        for (int i = 0; i < places.Length; i++)
        {
            sum += gains[i] * scores[places[i]];
        }

        Value = sum;
    }

    public void Move(int mover, int from, int to) => Value += gains[mover] * (scores[to] - scores[from]);
}
