using System.Diagnostics.CodeAnalysis;

namespace RankTests;

/// <summary>Tables with fixed margins. A state is the level at which each mover stands.</summary>
/// <remarks>
/// A step offers a mover a place. If that is taken, the mover changes places with another. Half the offers are of a random level
/// rather than a random place, so that rare levels are found, and Metropolis and Hastings's rule makes up for that.
/// </remarks>
internal sealed class TableChain<TStatistic> : Chain
    where TStatistic : struct, IMovingStatistic
{
    private readonly Movers movers;
    private readonly int[]? deck;
    private readonly int[] used;
    private readonly int? steps;

    [SuppressMessage("Style", "IDE0044", Justification = "A readonly struct field would be copied at each move.")]
    private TStatistic statistic;

    /// <summary>A walk may be given fewer steps, if the table is one of many that move together.</summary>
    public TableChain(Movers movers, TStatistic statistic, int? steps = null)
    {
        this.steps = steps;
        this.movers = movers;
        this.statistic = statistic;
        deck = movers.Deck();
        used = new int[movers.Places.Length];
    }

    public override int Size => movers.Kinds.Length;

    public override int Steps => steps ?? base.Steps;

    public override double StepNanoseconds => (deck is null ? 50 : 20) + statistic.StepNanoseconds;

    public override double DrawNanoseconds => 30 + (Size * ((deck is null ? 40 : 3) + statistic.LoadNanoseconds));

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        if (deck is not null)
        {
            random.Shuffle<int>(deck, state.Length, default);
            deck.AsSpan(0, state.Length).CopyTo(state);
        }
        else
        {
            foreach (ref int place in state)
            {
                do
                {
                    place = movers.RandomLevel(random.NextBits());
                }
                while (IsTaken(place, ref random));
                used[place]++;
            }

            Occupy(state, -1);
        }

        statistic.Load(state);
        return statistic.Value;
    }

    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        RandomStream stream = random;
        Occupy(state, 1);
        statistic.Load(state);
        for (int step = 0, last = Steps; step < last; step++)
        {
            int mover = stream.NextBelow(state.Length);
            int from = state[mover];
            int to = (step & 1) == 0 ? movers.RandomLevel(stream.NextBits()) : stream.NextBelow(used.Length);
            if (IsTaken(to, ref stream))
            {
                Exchange(state, mover, stream.NextBelow(state.Length), sign, floor);
            }
            else if (to != from && ((step & 1) == 0 || IsAccepted(from, to, ref stream)))
            {
                Relocate(state, mover, to, sign, floor);
            }
        }

        Occupy(state, -1);
        random = stream;
        return sign * statistic.Value;
    }

    private bool IsAccepted(int from, int to, ref RandomStream random) =>
        movers.Places[to] >= movers.Places[from] || random.NextShare() * movers.Places[from] < movers.Places[to];

    private bool IsTaken(int level, ref RandomStream random) => used[level] > 0 && random.NextBelow(movers.Places[level]) < used[level];

    private void Occupy(ReadOnlySpan<int> state, int change)
    {
        foreach (int level in state)
        {
            used[level] += change;
        }
    }

    private void Relocate(Span<int> state, int mover, int to, int sign, double floor)
    {
        int from = state[mover];
        statistic.Move(mover, from, to);
        if (sign * statistic.Value > floor)
        {
            state[mover] = to;
            used[from]--;
            used[to]++;
        }
        else
        {
            statistic.Move(mover, to, from);
        }
    }

    private void Exchange(Span<int> state, int one, int other, int sign, double floor)
    {
        int here = state[one];
        int there = state[other];
        if (here == there || movers.Kinds[one] == movers.Kinds[other])
        {
            return;
        }

        statistic.Move(one, here, there);
        statistic.Move(other, there, here);
        if (sign * statistic.Value > floor)
        {
            (state[one], state[other]) = (there, here);
        }
        else
        {
            statistic.Move(other, here, there);
            statistic.Move(one, there, here);
        }
    }
}
