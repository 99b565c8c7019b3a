namespace RankTests.Exact;

/// <summary>Finds a tilt's Q by tossing its coins one after another, with additions only.</summary>
/// <remarks>
/// Under the tilt every state adds at most its own probability to Q, so the improbable ones are dropped and their total
/// bounds the error. The two widest coins are never tabulated: they are summed over at the end.
/// </remarks>
internal sealed class TiltedCount
{
    private const double NanosecondsPerStep = 3;
    private const int MostStates = 6_000_000;

    private readonly Tilt tilt;
    private readonly double floor;
    private readonly Checkpoint checkpoint;
    private readonly RowBuilder builder = new();

    // For each K from the first: the values of Y in ascending order, and their probabilities.
    private (long[] Y, double[] P)[] rows;
    private long firstK;
    private double dropped;
    private double work;

    private TiltedCount(Tilt tilt, double floor, Checkpoint checkpoint)
    {
        this.tilt = tilt;
        this.floor = floor;
        this.checkpoint = checkpoint;
        rows = [([tilt.Start.Y], [1])];
        firstK = tilt.Start.K;
    }

    /// <summary>A generous estimate of the nanoseconds.</summary>
    public static double Estimate(Tilt tilt, double floor)
    {
        (Coin[] tabulated, Coin first, Coin second) = Arrange(tilt, floor);
        double states = 1;
        double steps = 0;
        double variance = 0;
        double moment = 0;
        double squares = 0;
        double range = 0;
        long tosses = 0;
        double rowCount = 1;
        foreach (Coin coin in tabulated)
        {
            // Within a row, Y varies with the spread of the positions, unless there is only the one row.
            double position = coin.Step == 0 ? coin.Position : coin.Position - tabulated[0].Position;
            variance += coin.Variance;
            moment += coin.Variance * position;
            squares += coin.Variance * position * position;
            range += coin.Count * Math.Abs(position);
            tosses += coin.Count;
            double spread = Math.Sqrt(Math.Max(0, squares - (coin.Step == 0 ? 0 : moment * moment / variance)));
            rowCount = coin.Step == 0 ? 1 : Math.Min(tosses + 1, (20 * Math.Sqrt(variance)) + 10);
            steps += (states + (20 * rowCount)) * (coin.Width + 1);
            states = Math.Min(states * coin.Width, rowCount * (1 + Math.Min(range, (20 * spread) + (4 * Math.Abs(position)))));
        }

        steps += (5 * states) + (20 * rowCount * first.Width * (first.Step == 0 ? second.Width : 1));
        return states > 4 * MostStates ? double.PositiveInfinity : NanosecondsPerStep * steps;
    }

    /// <summary>Q, and a bound on what it falls short by.</summary>
    public static (double Q, double Shortfall) Of(Tilt tilt, Region region, double floor, Checkpoint checkpoint)
    {
        (Coin[] tabulated, Coin first, Coin second) = Arrange(tilt, floor);
        var count = new TiltedCount(tilt, floor, checkpoint) { dropped = floor };
        for (int c = 0; c < tabulated.Length; c++)
        {
            count.Toss(tabulated[c]);
            checkpoint.Reach(c + 1, tabulated.Length);
        }

        return (count.Finish(first, second, region), count.dropped);
    }

    // Neighbouring positions come together, so that the rows stay narrow for long.
    private static (Coin[] Tabulated, Coin First, Coin Second) Arrange(Tilt tilt, double floor)
    {
        Coin none = new(0, 0, tilt.Coins[0].Step, 0);
        Coin[] widest = [.. tilt.Active(floor).OrderByDescending(coin => coin.Variance), none, none];
        return (
            [.. widest[2..].Where(coin => coin.Count > 0).OrderBy(coin => Math.Abs(coin.Position)).ThenBy(coin => coin.Position)],
            widest[0],
            widest[1]);
    }

    // The binomial probabilities that are not negligible, from the fewest heads.
    private (int Fewest, double[] P) Heads(Coin coin)
    {
        double least = floor / (coin.Count + 1.0);
        double Probability(long heads) => Math.Exp(Logarithms.OfBinomialProbability(coin.Count, heads, coin.P));
        int mode = (int)((coin.Count + 1.0) * coin.P);
        int fewest = (int)Search.CountWhile(mode, heads => Probability(heads) < least);
        int kept = mode - fewest + (int)Search.CountWhile(coin.Count - mode + 1L, more => Probability(mode + more) >= least);
        dropped += floor;
        return (fewest, [.. Enumerable.Range(fewest, kept).Select(heads => Probability(heads))]);
    }

    private void Toss(Coin coin)
    {
        (int fewest, double[] heads) = Heads(coin);
        int growth = Math.Abs(coin.Step) * (heads.Length - 1);
        var next = new (long[] Y, double[] P)[rows.Length + growth];
        long states = 0;
        for (int row = 0; row < next.Length; row++)
        {
            builder.Clear();
            for (int h = 0; h < heads.Length; h++)
            {
                int source = row - (coin.Step * h) - (coin.Step < 0 ? growth : 0);
                if (source >= 0 && source < rows.Length)
                {
                    builder.Add(rows[source], coin.Score * (fewest + h), heads[h]);
                }
            }

            work += NanosecondsPerStep * builder.Terms;
            next[row] = builder.Build(floor, ref dropped, checkpoint.Token);
            states += next[row].Y.Length;
            if (work > 2 * checkpoint.Budget || states > MostStates)
            {
                throw new TooCostlyException();
            }
        }

        int first = Array.FindIndex(next, row => row.Y.Length > 0);
        rows = next[first..(Array.FindLastIndex(next, row => row.Y.Length > 0) + 1)];
        firstK += ((long)coin.Step * fewest) - (coin.Step < 0 ? growth : 0) + first;
    }

    private double Finish(Coin first, Coin second, Region region)
    {
        (int fewestA, double[] a) = Heads(first);
        (int fewestB, double[] b) = Heads(second);
        double q = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            (long[] y, double[] p) = rows[row];
            for (int i = y.Length - 2; region != Region.Exactly && i >= 0; i--)
            {
                p[i] += p[i + 1] * Math.Exp(-tilt.Theta * (y[i + 1] - y[i]));
            }

            for (int i = 0; i < a.Length; i++)
            {
                // K = 0 fixes the second coin's heads, unless the number chosen is free.
                checkpoint.Token.ThrowIfCancellationRequested();
                long needed = (-second.Step * (firstK + row + ((long)first.Step * (fewestA + i)))) - fewestB;
                (long from, long to) = second.Step == 0 ? (0, b.Length - 1) : (Math.Max(needed, 0), Math.Min(needed, b.Length - 1));
                for (long j = from; j <= to; j++)
                {
                    long shift = (first.Score * (fewestA + i)) + (second.Score * (fewestB + j));
                    int found = y.AsSpan().BinarySearch(-shift);
                    int at = found >= 0 ? found : region == Region.Exactly ? y.Length : ~found;
                    q += at < y.Length ? a[i] * b[j] * p[at] * Math.Exp(-tilt.Theta * (y[at] + shift)) : 0;
                }
            }
        }

        return q;
    }
}
