namespace RankTests;

/// <summary>Counts the ways to pair weights with scores by the sum of their products, when both lie on lattices.</summary>
/// <remarks>
/// The scores are dealt one at a time, in ascending order. A state says how many of each weight are taken, and holds the number of ways
/// to reach each sum. The commonest weight is made 0 and left out of the state, so that dealing to it needs no work.
/// </remarks>
internal sealed class WholeSums
{
    private const double NanosecondsPerCell = 0.4;

    private readonly Urn scores;
    private readonly long[] weights;
    private readonly int[] sizes;
    private readonly long spare;
    private readonly long[] steps;

    private WholeSums(Urn ofWeights, Urn scores)
    {
        this.scores = scores;
        int[] others = [.. Enumerable.Range(0, ofWeights.Levels).Where(level => level != ofWeights.Commonest)];
        double common = ofWeights.Scores[ofWeights.Commonest];
        weights = Array.ConvertAll(others, level => (long)Math.Round((ofWeights.Scores[level] - common) / ofWeights.Step));
        sizes = Array.ConvertAll(others, level => (int)ofWeights.Counts[level]);
        spare = ofWeights.Counts[ofWeights.Commonest];
        steps = [.. scores.Scores.ToArray().Select(score => (long)Math.Round((score - scores.Scores[0]) / scores.Step))];
        Unit = ofWeights.Step * scores.Step;
        Origin = ofWeights.Step * (scores.Scores[0] - scores.Mean) * weights.Zip(sizes, (weight, size) => (double)weight * size).Sum();
    }

    // A whole sum s stands for Σ weight × score less its mean = Origin + Unit × s.
    private double Origin { get; }

    private double Unit { get; }

    public static Cost Estimate(Urn weights, Urn scores) =>
        Reckon(weights, scores) is var one && Reckon(scores, weights) is var other && IsBetter(one, other) ? one : other;

    /// <summary>
    /// The values of Σ weight × score less its mean, in ascending order, and numbers of ways in proportion to their chances.
    /// </summary>
    public static (double[] Values, double[] Ways) Count(Urn weights, Urn scores, Checkpoint checkpoint)
    {
        WholeSums sums = IsBetter(Reckon(weights, scores), Reckon(scores, weights)) ? new(weights, scores) : new(scores, weights);
        Row last = sums.Deal(checkpoint);
        int[] attained = [.. Enumerable.Range(0, last.Ways.Length).Where(i => last.Ways[i] > 0)];
        return (Array.ConvertAll(attained, i => sums.Origin + (sums.Unit * (last.Least + i))), Indexing.Gather(last.Ways, attained));
    }

    private static bool IsBetter(Cost one, Cost other) => one.IsFeasible && !(other.IsFeasible && other.Nanoseconds < one.Nanoseconds);

    private static Cost Reckon(Urn weights, Urn scores)
    {
        if (weights.Levels > 24 || scores.Total > 1e7 || weights.LogArrangements > Cost.LargestLogCount
            || weights.Step == 0 || scores.Step == 0)
        {
            return Cost.Unbounded;
        }

        double states = 1;
        double range = 0;
        double common = weights.Scores[weights.Commonest];
        for (int level = 0; level < weights.Levels; level++)
        {
            long size = weights.Counts[level];
            states *= level == weights.Commonest ? 1 : size + 1;
            range += Math.Abs(weights.Scores[level] - common) * (scores.SumOfExtremes(size, true) - scores.SumOfExtremes(size, false));
        }

        // Each state is open while the commonest weight has room, and only a few are at once when that is short.
        range = 1 + (range / weights.Step / scores.Step);
        double open = weights.Counts[weights.Commonest] + 1.0;
        double held = states * Math.Min(1, (open + 1) * 0.5 / (Math.Sqrt(weights.Levels) * weights.Others / (2.0 * weights.Levels)));
        double width = weights.Levels == 2 ? range * 0.7 : range / 6;
        double passes = states * open * Math.Max(1, weights.Levels / 2.0);
        double bytes = (states * 16) + (held * (60 + (8 * width))) + (48 * range);
        return new((passes * (30 + (NanosecondsPerCell * width / 2))) + (40 * range), bytes);
    }

    private Row Deal(Checkpoint checkpoint)
    {
        int[] strides = new int[sizes.Length];
        int count = 1;
        for (int i = 0; i < sizes.Length; count *= sizes[i++] + 1)
        {
            strides[i] = count;
        }

        int Taken(int state, int i) => state / strides[i] % (sizes[i] + 1);
        ILookup<int, int> byTotal = Enumerable.Range(0, count)
            .ToLookup(state => Enumerable.Range(0, sizes.Length).Sum(i => Taken(state, i)));
        int[][] states = [.. Enumerable.Range(0, sizes.Sum() + 1).Select(total => byTotal[total].ToArray())];
        long[] dealt = [.. steps.SelectMany((step, level) => Enumerable.Repeat(step, (int)scores.Counts[level]))];
        var rows = new Row?[count];
        rows[0] = new(0, 0);
        rows[0]!.Start();
        for (int t = 1; t <= dealt.Length; t++)
        {
            // From the fullest states down, so that each reads the others as they were before this score.
            for (int total = Math.Min(t, states.Length - 1); total >= Math.Max(1, t - spare); total--)
            {
                foreach (int state in states[total])
                {
                    checkpoint.Token.ThrowIfCancellationRequested();
                    Row row = rows[state] ??= Open(i => Taken(state, i), dealt.AsSpan(0, (int)(total + spare)), total);
                    for (int i = 0; i < sizes.Length; i++)
                    {
                        if (Taken(state, i) > 0)
                        {
                            row.Add(rows[state - strides[i]]!, weights[i] * dealt[t - 1]);
                        }
                    }
                }
            }

            foreach (int state in t - spare - 1 >= 0 ? states[t - spare - 1] : [])
            {
                rows[state] = null;
            }

            checkpoint.Reach(t, dealt.Length);
        }

        return rows[^1]!;
    }

    // The extreme sums pair the weights with the scores that the state will ever see, in the same order or the opposite.
    private Row Open(Func<int, int> taken, ReadOnlySpan<long> seen, int total)
    {
        long least = 0;
        long most = 0;
        for (int i = 0, place = 0; i < sizes.Length; i++)
        {
            int skipped = weights[i] > 0 ? seen.Length - total : 0;
            for (int end = place + taken(i); place < end; place++)
            {
                most += weights[i] * seen[place + skipped];
                least += weights[i] * seen[seen.Length - 1 - place - skipped];
            }
        }

        return new(least, most);
    }

    // The ways to reach each sum from Least up. Only those from first to last can be other than 0 so far.
    private sealed class Row(long least, long most)
    {
        private int first = int.MaxValue;
        private int last = -1;

        public long Least => least;

        public double[] Ways { get; } = new double[most - least + 1];

        public void Start() => (Ways[0], first, last) = (1, 0, 0);

        public void Add(Row earlier, long gain)
        {
            int start = (int)(earlier.Least + earlier.first + gain - least);
            int length = earlier.last - earlier.first + 1;
            Vectors.AddScaled(earlier.Ways.AsSpan(earlier.first, length), 1, Ways.AsSpan(start));
            first = Math.Min(first, start);
            last = Math.Max(last, start + length - 1);
        }
    }
}
