namespace RankTests;

/// <summary>Scores to draw from without replacement: the distinct ones in ascending order, and how many there are of each.</summary>
/// <remarks>It keeps what it has worked out, and serves one thread.</remarks>
internal sealed class Urn
{
    private readonly ReadOnlyMemory<double> scores;
    private readonly ReadOnlyMemory<long> counts;
    private List<(int Resolution, Bin[] Bins)>? binnings;
    private (Urn Lower, Urn Upper)? halves;
    private double? step;
    private double? logArrangements;

    /// <summary>Trusts that the scores ascend and that the counts are positive.</summary>
    public Urn(ReadOnlyMemory<double> scores, ReadOnlyMemory<long> counts)
    {
        this.scores = scores;
        this.counts = counts;
        ReadOnlySpan<double> values = Scores;
        ReadOnlySpan<long> numbers = Counts;
        double sum = 0;
        for (int j = 0; j < values.Length; j++)
        {
            Total += numbers[j];
            sum += numbers[j] * values[j];
            Commonest = numbers[j] > numbers[Commonest] ? j : Commonest;
            LargestGap = j > 0 && values[j] - values[j - 1] > LargestGap ? values[j] - values[j - 1] : LargestGap;
        }

        Mean = values.Length == 1 ? values[0] : sum / Total;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int j = 0; j < values.Length; j++)
        {
            double off = values[j] - Mean;
            double squares = numbers[j] * off * off;
            second += squares;
            third += squares * off;
            fourth += squares * off * off;
        }

        Squares = second;
        Cubes = third;
        FourthPowers = fourth;
    }

    public ReadOnlySpan<double> Scores => scores.Span;

    public ReadOnlySpan<long> Counts => counts.Span;

    public int Levels => scores.Length;

    public long Total { get; }

    /// <summary>The level with the largest count.</summary>
    public int Commonest { get; }

    /// <summary>How many scores differ from the commonest.</summary>
    public long Others => Total - Counts[Commonest];

    public double Mean { get; }

    /// <summary>Σ (a − ā)².</summary>
    public double Squares { get; }

    /// <summary>Σ (a − ā)³.</summary>
    public double Cubes { get; }

    /// <summary>Σ (a − ā)⁴.</summary>
    public double FourthPowers { get; }

    public double Deviation => Math.Sqrt(Squares / Total);

    public double Skewness => Cubes / Squares / Deviation;

    /// <summary>Beyond that of the normal law.</summary>
    public double Kurtosis => (FourthPowers / Squares / Squares * Total) - 3;

    public double Range => Scores[^1] - Scores[0];

    public double LargestGap { get; }

    /// <summary>The largest step of which every gap is a whole multiple; 0 if there is none.</summary>
    public double Step => step ??= FindStep();

    /// <summary>The logarithm of the number of distinct orders of the scores.</summary>
    public double LogArrangements => logArrangements ??= Logarithms.OfArrangements(Counts);

    /// <summary>The two parts that leave the least variance within them. There must be two levels or more.</summary>
    public (Urn Lower, Urn Upper) Halves => halves ??= Cut();

    /// <summary>Scores in any order, with their counts or else once each. Those that differ only by rounding become one.</summary>
    public static Urn Of(ReadOnlySpan<double> scores, ReadOnlySpan<long> counts, CancellationToken token)
    {
        if (!ValueSort.IsAscending(scores))
        {
            int[] order = RowOrder.Of([scores.ToArray()], token);
            scores = Indexing.Gather(scores, order);
            counts = counts.IsEmpty ? counts : Indexing.Gather(counts, order);
        }

        double rounding = 4e-15 * Math.Max(-scores[0], scores[^1]);
        List<double> distinct = [scores[0]];
        List<long> numbers = [0];
        for (int i = 0; i < scores.Length; i++)
        {
            if (scores[i] - distinct[^1] > rounding)
            {
                token.ThrowIfCancellationRequested();
                distinct.Add(scores[i]);
                numbers.Add(0);
            }

            numbers[^1] += counts.IsEmpty ? 1 : counts[i];
        }

        return new(distinct.ToArray(), numbers.ToArray());
    }

    /// <summary>The mid-ranks of ties of these sizes, less their mean.</summary>
    public static Urn OfRanks(long[] counts) => new(TieCounts.MidRanks(counts, -(counts.Sum() + 1) / 2.0), counts);

    /// <summary>
    /// The relative difference within which statistics of these ranks are equal. It is less than usual only in a huge table,
    /// where the one rank between two rare values must still tell.
    /// </summary>
    public double Tolerance(double usual)
    {
        double smallestGap = Range;
        for (int j = 1; j < Levels && Total > 1e8; j++)
        {
            smallestGap = Math.Min(smallestGap, Scores[j] - Scores[j - 1]);
        }

        return Math.Clamp(0.02 * smallestGap / Range, 2e-15, usual);
    }

    /// <summary>The sum of so many of the highest scores, or of the lowest.</summary>
    public double SumOfExtremes(long size, bool highest)
    {
        ReadOnlySpan<double> values = Scores;
        ReadOnlySpan<long> numbers = Counts;
        double sum = 0;
        for (int j = highest ? Levels - 1 : 0; size > 0; j += highest ? -1 : 1)
        {
            long taken = Math.Min(size, numbers[j]);
            sum += taken * values[j];
            size -= taken;
        }

        return sum;
    }

    /// <summary>The levels in runs that each span at most 1/resolution of the range.</summary>
    public Bin[] Bins(int resolution)
    {
        binnings ??= [];
        resolution = Levels <= 2L * resolution ? int.MaxValue : resolution;
        foreach ((int known, Bin[] bins) in binnings)
        {
            if (known == resolution)
            {
                return bins;
            }
        }

        binnings.Add((resolution, Bin.Gather(Scores, Counts, resolution == int.MaxValue ? 0 : Range / resolution)));
        return binnings[^1].Bins;
    }

    // Euclid's algorithm magnifies rounding, so each step is made to divide the range again, and the last is checked on every score.
    private double FindStep()
    {
        double found = Range;
        for (int j = 1; j < Levels - 1 && found > 0; j++)
        {
            found = Lattices.CommonStep(found, Scores[j] - Scores[j - 1], Range);
            found = found > 0 ? Range / Math.Round(Range / found) : 0;
        }

        for (int j = 1; j < Levels - 1 && found > 0; j++)
        {
            double off = Scores[j] - Scores[0];
            found = Math.Abs(off - (found * Math.Round(off / found))) <= 1e-13 * Range ? found : 0;
        }

        return found;
    }

    // The sum of squares between the parts is S² N / (n (N − n)), where S is the lower part's sum of centred scores.
    private (Urn Lower, Urn Upper) Cut()
    {
        (int At, double Between) best = (1, 0);
        double sum = 0;
        long below = 0;
        for (int j = 1; j < Levels; j++)
        {
            sum += Counts[j - 1] * (Scores[j - 1] - Mean);
            below += Counts[j - 1];
            double between = sum * sum / below / (Total - below);
            best = between > best.Between ? (j, between) : best;
        }

        return (new(scores[..best.At], counts[..best.At]), new(scores[best.At..], counts[best.At..]));
    }
}
