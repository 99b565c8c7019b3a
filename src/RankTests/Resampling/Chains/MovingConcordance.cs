using System.Numerics;

namespace RankTests;

/// <summary>Kendall's S.</summary>
/// <remarks>
/// With σ the side of the commonest level on which a mover's kind lies, and C twice the centred mid-rank of its place,
/// S = Σ σᵢ Cᵢ + Σ (sign(kindᵢ − kindⱼ) − σᵢ + σⱼ) sign(placeᵢ − placeⱼ), the second sum over pairs of movers.
/// </remarks>
internal struct MovingConcordance : IMovingStatistic
{
    private readonly double[] doubledRanks;
    private readonly int[] places;

    // The movers of each one's kind, and the first that is above the commonest level.
    private readonly (int Start, int End)[] peers;
    private readonly int firstAbove;

    public MovingConcordance(Movers movers)
    {
        int[] kinds = movers.Kinds;
        doubledRanks = Array.ConvertAll(TieCounts.MidRanks(movers.Places, -(movers.Total + 1) / 2.0), rank => 2 * rank);
        places = new int[kinds.Length];
        peers = Array.ConvertAll(kinds, kind => (Array.IndexOf(kinds, kind), Array.LastIndexOf(kinds, kind) + 1));
        firstAbove = kinds.Count(kind => kind < movers.Commonest);
    }

    public readonly double StepNanoseconds => 40 + (0.4 * places.Length);

    public double Value { get; private set; }

    // With all the movers in one place, the second sum is 0.
    public void Load(ReadOnlySpan<int> levels)
    {
        Array.Clear(places);
        Value = doubledRanks[0] * (places.Length - (2 * firstAbove));
        for (int i = 0; i < levels.Length; i++)
        {
            Move(i, 0, levels[i]);
        }
    }

    public void Move(int mover, int from, int to)
    {
        // The factor is the sign of the kinds' difference on the mover's own side, and the opposite across the commonest level.
        (int start, int end) = peers[mover];
        bool above = mover >= firstAbove;
        int passed = above
            ? Passed(firstAbove, start, from, to) - Passed(end, places.Length, from, to) - Passed(0, firstAbove, from, to)
            : Passed(0, start, from, to) - Passed(end, firstAbove, from, to) + Passed(firstAbove, places.Length, from, to);
        Value += passed + ((above ? 1 : -1) * (doubledRanks[to] - doubledRanks[from]));
        places[mover] = to;
    }

    // Σ sign(to − place) − sign(from − place) over a run of movers. A comparison that holds gives −1 in its lane.
    private readonly int Passed(int start, int end, int from, int to)
    {
        Vector<int> lanes = default;
        var before = new Vector<int>(from);
        var after = new Vector<int>(to);
        for (; start <= end - Vector<int>.Count; start += Vector<int>.Count)
        {
            var others = new Vector<int>(places, start);
            lanes += Vector.LessThan(after, others) - Vector.GreaterThan(after, others)
                - Vector.LessThan(before, others) + Vector.GreaterThan(before, others);
        }

        int sum = Vector.Sum(lanes);
        for (; start < end; start++)
        {
            sum += Math.Sign(to - places[start]) - Math.Sign(from - places[start]);
        }

        return sum;
    }
}
