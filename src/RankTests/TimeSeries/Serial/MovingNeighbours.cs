namespace RankTests;

/// <summary>The standardised sum of the products of neighbours round a circle, on which only the movers weigh anything.</summary>
internal struct MovingNeighbours(Movers movers, double[] weightsOfKinds, double mean, double deviation) : IMovingStatistic
{
    private readonly double[] weights = Array.ConvertAll(movers.Kinds, kind => weightsOfKinds[kind]);
    private readonly double[] circle = new double[movers.Total];
    private readonly int[] places = new int[movers.Kinds.Length];
    private double sum;

    public readonly double StepNanoseconds => 10;

    public readonly double Value => (sum - mean) / deviation;

    public void Load(ReadOnlySpan<int> chosen)
    {
        foreach (int place in places)
        {
            circle[place] = 0;
        }

        sum = 0;
        chosen.CopyTo(places);
        for (int mover = 0; mover < places.Length; mover++)
        {
            Put(weights[mover], places[mover]);
        }
    }

    public void Move(int mover, int from, int to)
    {
        Put(-weights[mover], from);
        Put(weights[mover], to);
        places[mover] = to;
    }

    private void Put(double weight, int place)
    {
        sum += weight * (circle[place == 0 ? ^1 : place - 1] + circle[place == circle.Length - 1 ? 0 : place + 1]);
        circle[place] += weight;
    }
}
