namespace RankTests.Exact;

/// <summary>A probability beside its natural logarithm, which stays accurate where the probability underflows or rounds to 1.</summary>
internal readonly record struct Chance(double Value, double Log)
{
    public static Chance Certain => new(1, 0);

    public static Chance Impossible => new(0, double.NegativeInfinity);

    public static Chance FromValue(double value) => new(value, Math.Log(value));

    public static Chance FromLog(double log) => new(Math.Exp(log), log);

    /// <summary>part / (part + rest), by plain division, so that one case in twenty is the double 0.05.</summary>
    public static Chance FromCounts(double part, double rest)
    {
        double total = part + rest;
        double value = part / total;
        if (part > rest)
        {
            return new(value, Logarithms.OfOnePlus(-rest / total));
        }

        return double.IsNormal(value) ? FromValue(value) : new(value, Math.Log(part) - Math.Log(total));
    }

    /// <summary>
    /// From the logarithm of a share of some arrangements. If they are few, their count is rounded to the whole number it is.
    /// </summary>
    public static Chance FromCountedLog(double log, double logArrangements)
    {
        double arrangements = Math.Round(Math.Exp(logArrangements));
        double hits = Math.Round(Math.Exp(log) * arrangements);
        return arrangements < 1e10 ? FromCounts(hits, arrangements - hits) : FromLog(Math.Min(0, log));
    }

    public static Chance Min(Chance a, Chance b) => a.Log <= b.Log ? a : b;

    /// <summary>1 − p. Accurate only when p is not close to 1.</summary>
    public Chance Complement() => new(1 - Value, Logarithms.OfOnePlus(-Value));

    /// <summary>2p, capped at 1.</summary>
    public Chance Doubled() => Value is > 1e-300 and < 0.45 ? new(2 * Value, Log + Math.Log(2)) : Plus(this);

    /// <summary>The sum of two probabilities, capped at 1.</summary>
    public Chance Plus(Chance other)
    {
        (Chance small, Chance large) = Log <= other.Log ? (this, other) : (other, this);
        if (double.IsNegativeInfinity(small.Log))
        {
            return large;
        }

        double sum = Value + other.Value;
        if (sum >= 1)
        {
            return Certain;
        }

        return double.IsNormal(sum) ? FromValue(sum) : FromLog(large.Log + Logarithms.OfOnePlus(Math.Exp(small.Log - large.Log)));
    }
}
