namespace RankTests;

/// <summary>The law of Sₘ at the m ≥ 0 that maximises Sₘ − cm, for independent normal coefficients without end. It is immutable.</summary>
/// <remarks>
/// By Spitzer's (1956) identity, a random walk at its maximum is a compound Poisson sum. Here its jumps have the density
/// ν(x) = Σ fₖ(x)/k over the k with ck &lt; x, where fₖ is that of χ²ₖ. The chance of no jump is the order-selection law G(c).
/// One jump is summed in closed form, and more by Panjer's recurrence on a grid, which is good to four digits.
/// </remarks>
internal sealed class NeymanLimit
{
    private const int StepsPerPenalty = 48;

    private static readonly Lazy<NeymanLimit> Mallows = new(() => new(2));
    private static NeymanLimit? latest;

    private readonly double penalty;
    private readonly double none;

    // At each point of the grid, the tail of two jumps or more.
    private readonly double[] several;

    private NeymanLimit(double penalty)
    {
        this.penalty = penalty;
        none = Math.Exp(-OrderSelectionLimit.Series(penalty));

        // The jumps die away at this rate for each multiple of the penalty.
        double decay = (penalty - 1 - Math.Log(penalty)) / 2;
        int count = StepsPerPenalty * (4 + (int)(34 / decay));
        double[] jumps = [.. Enumerable.Range(0, count).Select(Jump)];
        double[] reversed = [.. jumps.Select((mass, i) => i * mass).Reverse()];
        var masses = new double[count];
        several = new double[count];
        for (int i = StepsPerPenalty; i < count; i++)
        {
            several[i] = Vectors.Dot(masses.AsSpan(0, i), reversed.AsSpan(count - 1 - i, i)) / i;
            masses[i] = several[i] + (none * jumps[i]);
        }

        double above = 0;
        for (int i = count - 1; i >= 0; i--)
        {
            (several[i], above) = (above + (several[i] / 2), above + several[i]);
        }
    }

    /// <summary>P(S ≥ a statistic), for a penalty of 2 or more.</summary>
    public static Chance UpperTail(double statistic, double penalty)
    {
        NeymanLimit law = penalty == 2 ? Mallows.Value : latest is { } known && known.penalty == penalty ? known : latest = new(penalty);
        return statistic > 0 ? law.UpperTail(statistic) : Chance.Certain;
    }

    // Past the part of the grid that is exact, several jumps are taken to keep their share of the tail.
    private Chance UpperTail(double statistic)
    {
        double place = Math.Min(statistic / penalty * StepsPerPenalty, 0.6 * several.Length);
        double more = double.Lerp(several[(int)place], several[(int)place + 1], place % 1);
        double share = more / Math.Exp(LogOneJump(place * penalty / StepsPerPenalty));
        return Chance.FromLog(LogOneJump(statistic) + Math.Log(none + share));
    }

    // ln Σ P(χ²ₖ > max(x, ck))/k. The terms fall away on both sides of k = x/c.
    private double LogOneJump(double x)
    {
        double LogTerm(double k) => Tails.ChiSquared(Math.Max(x, penalty * k), k).Log - Math.Log(k);
        double peak = Math.Max(Math.Floor(x / penalty), 1);
        double top = Math.Max(LogTerm(peak), LogTerm(peak + 1));
        double sum = 0;
        foreach (int way in (int[])[-1, 1])
        {
            double term = 1;
            for (int k = Math.Max(way, 0); term > 1e-8 && peak + (way * k) >= 1 && k < 200; k++)
            {
                term = Math.Exp(LogTerm(peak + (way * k)) - top);
                sum += term;
            }
        }

        return top + Math.Log(sum);
    }

    // The trapezoid rule's mass at a point. Where a term begins it counts half, and f(k + 2) = f(k) x/k gives them in turn.
    private double Jump(int point)
    {
        double x = point * penalty / StepsPerPenalty;
        (double Now, double Next) density = (Math.Exp(-x / 2) / Math.Sqrt(Math.Tau * x), Math.Exp(-x / 2) / 2);
        double sum = 0;
        for (int k = 1; k * StepsPerPenalty <= point; k++)
        {
            sum += density.Now / k * (k * StepsPerPenalty == point ? 0.5 : 1);
            density = (density.Next, density.Now * x / k);
        }

        return sum * penalty / StepsPerPenalty;
    }
}
