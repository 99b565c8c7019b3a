using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>The exact chance that a random arrangement leaves a <see cref="Corridor"/>.</summary>
/// <remarks>
/// For each count, it keeps the share of the ways there that have stayed inside. A gate adds those shares, times the hypergeometric
/// chances of the counts that do not pass. All terms are positive and only the chances can be tiny, so any tail keeps its digits.
/// </remarks>
internal sealed class CorridorWalk
{
    private const double Negligible = 1e-17;
    private const double Whole = 1 - 1e-14;

    private readonly Corridor corridor;
    private readonly CancellationToken token;

    // The shares for the counts from first to last, after a spare cell. Beyond those, they are 0 behind a wall and 1 without one.
    private double[] shares = [0, 1, 0];
    private double[] spare = [];
    private long first;
    private long last;
    private long place;

    private CorridorWalk(Corridor corridor, CancellationToken token)
    {
        this.corridor = corridor;
        this.token = token;
    }

    /// <summary>Adds up the work, but gives up once that passes a limit.</summary>
    public static Cost Estimate(Corridor corridor, double limit, CancellationToken token)
    {
        double nanoseconds = 0;
        double widest = 0;
        foreach (Corridor part in Parts(corridor))
        {
            long place = 0;
            foreach (Corridor.Gate gate in part.Gates())
            {
                token.ThrowIfCancellationRequested();
                (double bySteps, double byJump, double width) = Costs(part, place, gate);
                nanoseconds += 500 + Math.Min(bySteps, byJump);
                widest = Math.Max(widest, width);
                place = gate.Place;
                if (nanoseconds > limit)
                {
                    return Cost.Unbounded;
                }
            }
        }

        return new(nanoseconds, 48 * widest);
    }

    public static Chance Leaves(Corridor corridor, Checkpoint checkpoint)
    {
        var sum = new LogSum();
        Corridor[] parts = Parts(corridor);
        foreach ((int index, Corridor part) in parts.Index())
        {
            long reported = 0;
            void Report(long place)
            {
                long percent = 100 * ((index * part.Total) + place) / (parts.Length * part.Total);
                if (percent > reported)
                {
                    reported = percent;
                    checkpoint.Reach(percent / 100.0);
                }
            }

            new CorridorWalk(part, checkpoint.Token).Run(ref sum, Report);
        }

        return Chance.FromCountedLog(sum.Log, Logarithms.OfBinomial(corridor.Total, corridor.M));
    }

    // Leaving on both sides is less likely than the product of the two chances, which so far out is lost in their rounding.
    private static Corridor[] Parts(Corridor corridor) =>
        corridor is { HasCeiling: true, HasFloor: true }
        && Math.Pow((double)corridor.Reach, 2) / corridor.M / corridor.N / corridor.Total > 20
            ? [corridor with { HasFloor = false }, corridor with { HasCeiling = false }]
            : [corridor];

    private static (double BySteps, double ByJump, double Width) Costs(Corridor corridor, long from, Corridor.Gate gate)
    {
        double steps = gate.Place - from;
        double share = (double)corridor.M / corridor.Total;
        double variance = gate.Place * share * (1 - share);
        double room = (double)corridor.Reach / corridor.Total;
        double width = gate.Most - gate.Least + 1;
        if (corridor.HasCeiling != corridor.HasFloor)
        {
            // At d counts from a wall, a share of about exp(−2 d room / variance) has touched it.
            width = Math.Min(width, 10 + Math.Min(18 * variance / room, room + (9 * Math.Sqrt(variance))));
        }

        double outside = 2 * Math.Min(steps, 10 + (9 * Math.Sqrt(variance * (corridor.Total - gate.Place) / corridor.Total)));
        double terms = Math.Min(Math.Min(steps, from), 12 + (17 * Math.Sqrt(steps * share * from / gate.Place)));
        return (steps * (15 + (0.4 * (width + Math.Min(steps / 2, corridor.M)))), (width + outside) * (30 + (4 * terms)), width + outside);
    }

    private void Run(ref LogSum sum, Action<long> report)
    {
        foreach (Corridor.Gate gate in corridor.Gates())
        {
            token.ThrowIfCancellationRequested();
            report(gate.Place);
            (double bySteps, double byJump, _) = Costs(corridor, place, gate);
            while (bySteps < byJump && place < gate.Place)
            {
                Step();
            }

            sum.Add(LogLeaving(gate.Place, gate.Most + 1, 1));
            sum.Add(LogLeaving(gate.Place, gate.Least - 1, -1));
            if (!Pass(gate))
            {
                return;
            }
        }
    }

    private double ShareOf(long count) =>
        count < first ? (corridor.HasFloor ? 0 : 1) : count > last ? (corridor.HasCeiling ? 0 : 1) : shares[count - first + 1];

    // Of the ways to i among c, the share i/c have one of the sample's values last.
    private void Step()
    {
        token.ThrowIfCancellationRequested();
        int width = (int)(last - first + 2);
        Grow(ref shares, width + 2);
        Grow(ref spare, width + 2);
        shares[0] = ShareOf(first - 1);
        shares[width] = ShareOf(last + 1);
        double unit = 1.0 / ++place;
        Vector256<double> counts = Vector256.CreateSequence((double)first, 1);
        ref double from = ref MemoryMarshal.GetArrayDataReference(shares);
        ref double to = ref MemoryMarshal.GetArrayDataReference(spare);
        for (nuint cell = 0; cell < (nuint)width; cell += 4, counts += Vector256.Create(4.0))
        {
            Vector256<double> same = Vector256.LoadUnsafe(ref from, cell + 1);
            (same + (counts * unit * (Vector256.LoadUnsafe(ref from, cell) - same))).StoreUnsafe(ref to, cell + 1);
        }

        (shares, spare) = (spare, shares);
        last = Math.Min(last + 1, Math.Min(place, corridor.M));
    }

    // The share for a count at this place or a later one: the mean over the counts that it may have come from.
    private double ShareAt(long later, long count)
    {
        if (later == place)
        {
            return ShareOf(count);
        }

        var earlier = new MarkedDraw(later, count, place);
        long mode = earlier.Nearest((double)count * place / later);
        double sum = ShareOf(mode);
        double weights = 1;
        for (int direction = -1; direction <= 1; direction += 2)
        {
            double weight = earlier.Ratio(mode, direction);
            for (long k = mode + direction; weight > Negligible; weight *= earlier.Ratio(k, direction), k += direction)
            {
                sum += weight * ShareOf(k);
                weights += weight;
            }
        }

        return sum / weights;
    }

    // The chance of coming from inside to a count, or to one farther out.
    private double LogLeaving(long later, long count, int direction)
    {
        MarkedDraw draw = corridor.CountAt(later);
        long end = direction > 0 ? Math.Min(draw.Most, last + later - place) : Math.Max(draw.Fewest, first);
        double sum = 0;
        double weight = 1;
        for (long k = count; direction * (end - k) >= 0 && weight > Negligible; weight *= draw.Ratio(k, direction), k += direction)
        {
            token.ThrowIfCancellationRequested();
            sum += weight * ShareAt(later, k);
        }

        return sum > 0 ? Math.Log(sum) + Logarithms.OfHypergeometric(draw.All, draw.Marked, draw.Drawn, count) : double.NegativeInfinity;
    }

    // Keeps the counts that pass, but for those so far from a single wall that none has touched it. False if nothing passes.
    private bool Pass(Corridor.Gate gate)
    {
        long least = corridor.HasFloor ? Math.Max(gate.Least, first) : gate.Least;
        long most = corridor.HasCeiling ? Math.Min(gate.Most, last + gate.Place - place) : gate.Most;
        if (least > most)
        {
            return false;
        }

        bool IsTouched(long count) => ShareAt(gate.Place, count) < Whole;
        long width = most - least + 1;
        (long, long) guess = (Math.Min(last - first, width - 1), 1);
        least = corridor.HasFloor ? least : most + 1 - Search.CountWhile(width, depth => IsTouched(most - depth), guess);
        most = corridor.HasCeiling ? most : least - 1 + Search.CountWhile(width, depth => IsTouched(least + depth), guess);
        Grow(ref spare, (int)(most - least + 3));
        bool isInside = gate.Place == place && least >= first && most <= last && least <= most;
        if (isInside)
        {
            Array.Copy(shares, least - first + 1, spare, 1, most - least + 1);
        }

        for (long count = least; count <= most && !isInside; count++)
        {
            token.ThrowIfCancellationRequested();
            spare[count - least + 1] = ShareAt(gate.Place, count);
        }

        (shares, spare) = (spare, shares);
        first = least;
        last = most;
        place = gate.Place;

        // In a narrow corridor the shares would sink into the slow subnormal numbers.
        return corridor.HasCeiling != corridor.HasFloor
            || ShareOf((least + most) / 2) > 1e-40
            || Vectors.Sum(shares.AsSpan(1, (int)width)) > 1e-40;
    }

    // With room for a vector that runs over the end.
    private static void Grow(ref double[] cells, int length)
    {
        if (cells.Length < length + 4)
        {
            Array.Resize(ref cells, length + (length / 2) + 8);
        }
    }
}
