using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>What smooth approximations need to know of some mid-ranks.</summary>
internal readonly record struct RankMoments
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankMoments(TiePattern ties)
    {
        double n = Size = ties.Size;
        Levels = ties.Groups;
        double squares = ties.HasTies ? 0 : n * ((n * n) - 1) / 12;
        double cubes = 0;
        double fourthPowers = squares * ((3 * n * n) - 7) / 20;
        double pairs = ties.HasTies ? 0 : n;
        double triples = pairs;
        double below = -n / 2;
        long largestGap = ties.HasTies ? 0 : 2;
        long step = largestGap;
        long previous = 0;
        int largestTie = 1;
        foreach (int count in ties.Counts)
        {
            double centred = below + (count * 0.5);
            double square = count * centred * centred;
            squares += square;
            cubes += square * centred;
            fourthPowers += square * centred * centred;
            pairs += (double)count * count;
            triples += (double)count * count * count;
            below += count;

            long gap = previous > 0 ? previous + count : 0;
            largestGap = gap > largestGap ? gap : largestGap;
            step = step == 1 ? 1 : Divisors.Greatest(step, gap);
            largestTie = count > largestTie ? count : largestTie;
            previous = count;
        }

        Squares = ties.HasTies && n > 1e5 ? ties.SumOfSquares() : squares;
        Skewness = squares > 0 ? cubes / squares / Math.Sqrt(squares / n) : 0;
        Kurtosis = squares > 0 ? (fourthPowers / squares / squares * n) - 3 : 0;
        LargestGap = largestGap / 2.0;
        LargestTie = largestTie;
        DoubledStep = step;
        UnequalPairs = ties.UnequalPairs();
        EffectiveLevels = n * n / pairs;
        DistinctTriples = 1 - (3 * pairs / (n * n)) + (2 * triples / (n * n * n));
    }

    public long Size { get; }

    public long Levels { get; }

    /// <summary>Σ (R − R̄)².</summary>
    public double Squares { get; }

    public double Skewness { get; }

    /// <summary>Beyond that of the normal law.</summary>
    public double Kurtosis { get; }

    /// <summary>The widest gap between neighbouring mid-ranks.</summary>
    public double LargestGap { get; }

    public int LargestTie { get; }

    /// <summary>Twice the largest step of which every gap is a whole multiple; 0 if all values are equal.</summary>
    public long DoubledStep { get; }

    /// <summary>The number of pairs of values that differ.</summary>
    public double UnequalPairs { get; }

    /// <summary>One over the chance that two values tie.</summary>
    public double EffectiveLevels { get; }

    /// <summary>The chance that three values all differ.</summary>
    public double DistinctTriples { get; }
}
