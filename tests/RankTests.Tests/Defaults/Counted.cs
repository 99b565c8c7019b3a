using MathNet.Numerics;
using Law = System.Collections.Generic.Dictionary<long, double>;

namespace RankTests.Tests;

/// <summary>Permutation laws by plain counting, which shares nothing with the library. It gives up past a number of steps.</summary>
internal sealed class Counted(double mostSteps)
{
    private double steps;

    /// <summary>The chances of a statistic that is at most, and at least, the observed one.</summary>
    public static Sides SidesOf(IEnumerable<(double Statistic, double Chance)> law, double observed) =>
        law.Aggregate(default(Sides), (sides, one) => sides.With(one.Statistic, observed, one.Chance));

    /// <summary>Lists the tables with the same margins, but for those that are 10⁸ times less likely than this one.</summary>
    public Sides OverTables(int[][] observed, Func<int[][], double> statistic)
    {
        int[] rowsLeft = Array.ConvertAll(observed, row => row.Sum());
        int[] columnsLeft = [.. observed[0].Select((_, c) => observed.Sum(row => row[c]))];
        static double Orders(int[] counts) => SpecialFunctions.FactorialLn(counts.Sum()) - counts.Sum(SpecialFunctions.FactorialLn);
        double least = 1e-8 * Math.Exp(observed.Sum(Orders) - Orders(columnsLeft));
        double seen = statistic(observed);
        int[][] table = Array.ConvertAll(observed, row => new int[row.Length]);
        Sides sides = default;
        void Fill(int r, int c, double chance)
        {
            if (r == table.Length - 1)
            {
                columnsLeft.CopyTo(table[r], 0);
                sides = sides.With(statistic(table), seen, chance);
                return;
            }

            bool endsRow = c == columnsLeft.Length - 1;
            int pool = columnsLeft.Skip(c).Sum();
            foreach ((int count, double share) in endsRow ? [(rowsLeft[r], 1)] : Takes(pool, columnsLeft[c], rowsLeft[r], least / chance))
            {
                table[r][c] = count;
                rowsLeft[r] -= count;
                columnsLeft[c] -= count;
                Fill(endsRow ? r + 1 : r, endsRow ? 0 : c + 1, chance * share);
                rowsLeft[r] += count;
                columnsLeft[c] += count;
            }
        }

        Fill(0, 0, 1);
        return sides;
    }

    /// <summary>The law of the sum of a sample of whole scores.</summary>
    public Law OfSample(long[] scores, int size)
    {
        Law[] byTaken = [new() { [0] = 1 }];
        int pool = scores.Length;
        foreach ((long score, int copies) in scores.CountBy(score => score).OrderBy(tie => tie.Value))
        {
            Law[] next = [.. Enumerable.Range(0, Math.Min(size + 1, byTaken.Length + copies)).Select(_ => new Law())];
            for (int taken = Math.Max(0, size - pool); taken < byTaken.Length; taken++)
            {
                foreach ((int count, double share) in Takes(pool, copies, size - taken, least: 0))
                {
                    Add(byTaken[taken], count * score, share, next[taken + count]);
                }
            }

            byTaken = next;
            pool -= copies;
        }

        return byTaken[size];
    }

    /// <summary>The law of a sum of independent values.</summary>
    public Law OfSum(IEnumerable<Law> parts) => parts.Aggregate((sum, part) =>
    {
        Law next = [];
        foreach ((long value, double chance) in part)
        {
            Add(sum, value, chance, next);
        }

        return next;
    });

    private void Add(Law from, long shift, double share, Law into)
    {
        Spend(from.Count);
        foreach ((long value, double chance) in from)
        {
            into[value + shift] = into.GetValueOrDefault(value + shift) + (chance * share);
        }
    }

    // The hypergeometric law, outwards from its mode.
    private List<(int Count, double Chance)> Takes(int pool, int marked, int drawn, double least)
    {
        List<(int, double)> law = [];
        int mode = (int)((drawn + 1L) * (marked + 1) / (pool + 2));
        double atMode = Math.Exp(SpecialFunctions.BinomialLn(marked, mode) + SpecialFunctions.BinomialLn(pool - marked, drawn - mode)
            - SpecialFunctions.BinomialLn(pool, drawn));
        double Rise(double k) => (marked - k) * (drawn - k) / ((k + 1) * (pool - marked - drawn + k + 1));
        for ((int k, double chance) = (mode, atMode); chance > least; chance *= Rise(k++))
        {
            law.Add((k, chance));
        }

        for ((int k, double chance) = (mode, atMode); k > Math.Max(0, drawn + marked - pool) && (chance /= Rise(--k)) > least;)
        {
            law.Add((k, chance));
        }

        Spend(3 * law.Count);
        return law;
    }

    private void Spend(int more) => steps = steps + more <= mostSteps ? steps + more : throw new OperationCanceledException();

    internal readonly record struct Sides(double Lower, double Upper)
    {
        public double TwoSided => Math.Min(1, 2 * Math.Min(Lower, Upper));

        public Sides With(double statistic, double observed, double chance)
        {
            double slack = 1e-11 * Math.Abs(observed);
            return new(Lower + (statistic <= observed + slack ? chance : 0), Upper + (statistic >= observed - slack ? chance : 0));
        }
    }
}
