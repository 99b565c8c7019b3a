using MathNet.Numerics.RootFinding;

namespace RankTests;

/// <summary>How far a population's quantile may lie from that of its sample, at any number of standard errors.</summary>
/// <remarks>
/// The count of values below the quantile is binomial, so a bound is the value at the rank where that count has the normal score z.
/// The rank is fractional (Hutson, 1999), except beside a tie: data that are so coarse get the value farther out.
/// </remarks>
internal sealed class QuantileBounds
{
    private readonly double probability;
    private readonly double valuesForOne;

    /// <param name="sample">The sample.</param>
    /// <param name="probability">The share below the quantile.</param>
    /// <param name="valuesForOne">How many values are worth one that is independent.</param>
    public QuantileBounds(OrderStatistics sample, double probability, double valuesForOne)
    {
        Sample = sample;
        this.probability = probability;
        this.valuesForOne = valuesForOne;
        Centre = sample.At(Math.Clamp(RankAt(0), 1, sample.Size));
    }

    public OrderStatistics Sample { get; }

    /// <summary>The value that is as likely above the quantile as below it.</summary>
    public double Centre { get; }

    /// <summary>The bound at z, which is a lower one for z below 0. It is infinite if the sample does not reach so far.</summary>
    public double At(double z)
    {
        double rank = RankAt(z);
        if (!Sample.Holds(rank))
        {
            return Math.CopySign(double.PositiveInfinity, z);
        }

        double bound = Sample.At(!Sample.IsTied(rank) ? rank : z < 0 ? Math.Floor(rank) : Math.Ceiling(rank));
        return z < 0 ? Math.Min(bound, Centre) : Math.Max(bound, Centre);
    }

    /// <summary>Whether the bound at z needs values that were left unsorted.</summary>
    public bool Overruns(double z) => RankAt(z) is var rank && rank >= 1 && rank <= Sample.Size && !Sample.Holds(rank);

    // Infinite if it is beyond the first or the last.
    private double RankAt(double z)
    {
        double size = Sample.Size / valuesForOne;
        double last = Math.Max(0, size - 1);
        double Excess(double count) => BinomialTails.Score(size, probability, count) - z;
        if (Excess(0) > 0)
        {
            return double.NegativeInfinity;
        }

        if (Excess(last) < 0)
        {
            return double.PositiveInfinity;
        }

        // The independent values 1 to n/d are spread over the ranks 1 to n as their expected shares are.
        double count = last > 0 && Brent.TryFindRoot(Excess, 0, last, 1e-10, 200, out double root)
            ? root
            : Doubles.Last(0, last, at => Excess(at) < 0);
        return Math.Clamp((count + 1) * (Sample.Size + 1) / (size + 1), 1, Sample.Size);
    }
}
