using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Simulates a correlation of two variables that are each mostly one value, from the few rows in which neither is.</summary>
/// <remarks>
/// Spearman's sum is a constant plus Σ ab over those rows, with ranks counted from that of the common value. Kendall's S is a constant
/// plus Σ (N s t + t G + s H) and the sum of g h over their pairs. There s is a's sign, g(a, a′) = sgn(a − a′) − s + s′, G is the sum of
/// a's g over all rows, and t, h and H are those of b. The number J of such rows is hypergeometric. One resample pairs off ever more
/// values, and so serves every J at once, each with its chance.
/// </remarks>
internal sealed class SharedRowsSimulation
{
    private const double MostExpected = 12;
    private const double StandardError = 0.05;
    private const int Round = 128;
    private const double Budget = 4e6;

    private readonly Value[] first;
    private readonly Value[] second;
    private readonly bool isKendall;
    private readonly long total;

    // The statistic without such rows, and what takes it to the scale of the test.
    private readonly double constant;
    private readonly double scale;

    public SharedRowsSimulation(TiePattern x, TiePattern y, bool isKendall)
    {
        this.isKendall = isKendall;
        total = x.Size;
        first = Others(x);
        second = Others(y);
        constant = isKendall
            ? -first.Sum(value => (double)value.Sign) * second.Sum(value => (double)value.Sign)
            : -first.Sum(value => value.Rank) * second.Sum(value => value.Rank) / total;
        scale = isKendall ? 1 : 1 / Math.Sqrt(x.SumOfSquares() * y.SumOfSquares() / (total - 1));
    }

    public static bool Suits(in RankMoments x, in RankMoments y) =>
        2L * Math.Min(x.LargestTie, y.LargestTie) > x.Size
        && (double)(x.Size - x.LargestTie) * (y.Size - y.LargestTie) <= MostExpected * x.Size;

    /// <summary>The p-value, or null if it cannot be found closely in a few milliseconds.</summary>
    public Significance? Run(Extremes extremes, long seed, CancellationToken token)
    {
        // Outcomes with ever more such rows are taken in until the rest no longer matter.
        for (double ignored = 1e-4; ignored > 1e-200; ignored *= ignored)
        {
            double[] chances = Chances(ignored);
            Significance? found = Run(chances, ignored, extremes, seed, token);
            if (found is not Significance known || known.P.Value > 100 * ignored)
            {
                return found;
            }
        }

        return null;
    }

    private Significance? Run(double[] chances, double ignored, Extremes extremes, long seed, CancellationToken token)
    {
        double low = (extremes.Low / scale) - constant;
        double high = (extremes.High / scale) - constant;
        double slack = isKendall ? 0 : 1e-3;
        double unseen = Unseen(chances, extremes.TwiceSmaller ? (extremes.LeansHigh ? high : -low) : Math.Min(high, -low));
        double cost = 10 + (chances.Length * (8 + (isKendall ? chances.Length : 0)));
        var random = new RandomStream(seed, 0);
        (double Sum, double Squares) lower = default;
        (double Sum, double Squares) upper = default;
        for (int resamples = 1; resamples * cost < Budget; resamples++)
        {
            (double below, double above) = Draw(chances, low + slack, high - slack, ref random);
            above += extremes.TwiceSmaller ? 0 : below;
            lower = (lower.Sum + below, lower.Squares + (below * below));
            upper = (upper.Sum + above, upper.Squares + (above * above));
            if (resamples % Round == 0)
            {
                // A number of rows that could give a hit, and has given none, may yet have a few in so many resamples.
                token.ThrowIfCancellationRequested();
                (double sum, double squares) = extremes.TwiceSmaller && lower.Sum < upper.Sum ? lower : upper;
                double error = Math.Sqrt(Math.Max(0, squares - (sum * sum / resamples)) + (unseen * unseen)) / resamples;
                int sides = extremes.TwiceSmaller ? 2 : 1;
                double p = Math.Min(1, sides * sum / resamples);
                if (sides * error <= StandardError * p || p + (3 * sides * error) <= 100 * ignored)
                {
                    var summary = new MonteCarloSummary { Resamples = resamples, Seed = seed, StandardError = sides * error };
                    return new(Chance.FromValue(p), PValueMethod.MonteCarlo, summary);
                }
            }
        }

        return null;
    }

    // The chances of the numbers of rows with which this resample lies in each tail.
    [MethodImpl(Kernels.Alone)]
    private (double Below, double Above) Draw(double[] chances, double low, double high, ref RandomStream random)
    {
        random.Shuffle<Value>(first, chances.Length - 1, default);
        random.Shuffle<Value>(second, chances.Length - 1, default);
        double statistic = 0;
        double below = 0;
        double above = 0;
        for (int j = 0; j < chances.Length; j++)
        {
            statistic += j == 0 ? 0 : Gain(j - 1);
            below += chances[j] * (statistic <= low ? 1 : 0);
            above += chances[j] * (statistic >= high ? 1 : 0);
        }

        return (below, above);
    }

    // What one more row adds.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gain(int row)
    {
        Value a = first[row];
        Value b = second[row];
        if (!isKendall)
        {
            return a.Rank * b.Rank;
        }

        int pairs = 0;
        for (int other = 0; other < row; other++)
        {
            pairs += a.Against(first[other]) * b.Against(second[other]);
        }

        return (total * a.Sign * b.Sign) + (b.Sign * a.Lead) + (a.Sign * b.Lead) + pairs;
    }

    // The chance of each number of rows, up to where what is left is ignored.
    private double[] Chances(double ignored)
    {
        var shared = new MarkedDraw(total, first.Length, second.Length);
        List<double> chances = [Math.Exp(Logarithms.OfHypergeometric(total, first.Length, second.Length, 0))];
        for (int j = 0; j < shared.Most && (shared.Ratio(j, 1) > 0.5 || chances[j] > ignored); j++)
        {
            chances.Add(chances[j] * shared.Ratio(j, 1));
        }

        return [.. chances];
    }

    // The largest chance among the numbers of rows whose sum can be as far from 0 as this.
    private double Unseen(double[] chances, double distance)
    {
        double[] Largest(Value[] values) =>
            [.. values.Select(value => Math.Abs(isKendall ? value.Lead : value.Rank)).OrderDescending().Take(chances.Length)];
        double[] a = Largest(first);
        double[] b = Largest(second);
        int fewest = 0;
        for (double reach = 1e-3; reach < distance && fewest < chances.Length - 1; fewest++)
        {
            reach += isKendall ? total + a[fewest] + b[fewest] + fewest : a[fewest] * b[fewest];
        }

        return chances[fewest..].Max();
    }

    private static Value[] Others(TiePattern ties)
    {
        (int start, int count) = ties.Commonest();
        long signs = ties.Size - count - (2L * start);
        var values = new Value[ties.Size - count];
        for (int level = 0, below = 0; level < ties.Groups; below += ties[level++])
        {
            int sign = Math.Sign(below - start);
            double lead = (2.0 * below) + ties[level] - ties.Size - (ties.Size * sign) + signs;
            var value = new Value(below - start + ((ties[level] - count) / 2.0), lead, level, sign);
            values.AsSpan(sign > 0 ? below - count : below, sign == 0 ? 0 : ties[level]).Fill(value);
        }

        return values;
    }

    // A value besides the commonest: a, G, its level, and s.
    private readonly record struct Value(double Rank, double Lead, int Level, int Sign)
    {
        public int Against(Value other) => Math.Sign(Level - other.Level) - Sign + other.Sign;
    }
}
