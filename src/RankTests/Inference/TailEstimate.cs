namespace RankTests;

/// <summary>A probability that was approximated.</summary>
/// <param name="P">The approximation.</param>
/// <param name="Error">About the most by which its logarithm is off; infinite when nothing is known.</param>
internal readonly record struct TailEstimate(Chance P, double Error)
{
    public static TailEstimate Unknown => new(Chance.Certain, double.PositiveInfinity);

    /// <summary>Whether the probability is about this or smaller.</summary>
    public bool ErrsUpwards { get; init; }

    /// <summary>Whether nothing more than that is known.</summary>
    public bool IsBound { get; init; }

    /// <summary>Whichever of this and another has the less error.</summary>
    public TailEstimate OrBetter(TailEstimate other) => other.Error < Error ? other : this;

    /// <summary>The p-value from an estimate of each tail. One that does not count, or cannot be the smaller, is never asked for.</summary>
    /// <param name="extremes">The tails.</param>
    /// <param name="tail">Given a sign and a bound, estimates P(sign × T ≥ bound).</param>
    public static TailEstimate Of(Extremes extremes, Func<int, double, TailEstimate> tail)
    {
        TailEstimate Side(bool upper) => double.IsInfinity(upper ? extremes.High : extremes.Low)
            ? new(Chance.Impossible, 0)
            : upper ? tail(1, extremes.High) : tail(-1, -extremes.Low);

        TailEstimate first = Side(extremes.LeansHigh);
        TailEstimate second = extremes.TwiceSmaller && first.P.Value <= 0.5 ? new(Chance.Certain, 0) : Side(!extremes.LeansHigh);
        Chance p = extremes.PValue(first.P, second.P);
        if (extremes.TwiceSmaller)
        {
            // A tail that is not known may be the smaller, unless the other is under ½.
            TailEstimate smaller = first.P.Log <= second.P.Log ? first : second;
            return new(p, smaller.P.Value < 0.5 || double.IsFinite(first.Error + second.Error) ? smaller.Error : double.PositiveInfinity);
        }

        double Part(TailEstimate side) => side.Error is > 0 and < 1e300 ? side.Error * Math.Exp(side.P.Log - p.Log) : side.Error;
        return new(p, Part(first) + Part(second));
    }
}
