using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>Scores in the order of a design, centred, and scaled so that their cosine coefficients are the standardised zⱼ.</summary>
internal sealed class Series : IDisposable
{
    private readonly Scratch<double> values;

    private Series(ReadOnlySpan<double> y, int[] designCounts, int given, Scoring scoring, CancellationToken token)
    {
        Size = y.Length;
        Omitted = given - y.Length;
        DesignCounts = designCounts;
        Scoring = scoring;
        values = new(Size);
        Span<double> scores = values.Span;
        (Centre, double unit, double deviation) = scoring.IsRaw ? FromData(y, scores) : FromRanks(y, scores, token);

        // zⱼ = √(2n) φⱼ / σ.
        double scale = deviation > 0 ? Math.Sqrt(2.0 * Size) / deviation : 0;
        foreach (ref double score in scores)
        {
            score *= scale;
        }

        HasInformation = scale > 0 && Design.Groups > 1;
        Unit = scale > 0 ? unit / scale : 0;
        DifferenceVariance = scoring is { IsRaw: true, Variance: null } && HasInformation ? new(scores, Design) : null;
    }

    public int Size { get; }

    public int Omitted { get; }

    public Scoring Scoring { get; }

    public ReadOnlySpan<double> Values => values.Span;

    /// <summary>A score in its own units is Centre + Unit × its value here.</summary>
    public double Centre { get; }

    /// <inheritdoc cref="Centre"/>
    public double Unit { get; }

    /// <summary>The ties among the responses, unless they are raw; empty if there are none.</summary>
    public int[] TieCounts { get; private set; } = [];

    public int[] DesignCounts { get; }

    public TiePattern Design => new(Size, DesignCounts);

    public bool HasInformation { get; }

    /// <summary>Null unless the variance is to be estimated from each arrangement afresh.</summary>
    public DifferenceVariance? DifferenceVariance { get; }

    public static Series Of<T>(ReadOnlySpan<T> y, Scoring scoring, NaNPolicy policy, CancellationToken token) =>
        new(MissingValues.Apply(policy, scoring.Read(y, token), nameof(y)), [], y.Length, scoring, token);

    public static Series Of<TX, TY>(ReadOnlySpan<TX> x, ReadOnlySpan<TY> y, Scoring scoring, NaNPolicy policy, CancellationToken token)
    {
        SamplePair rows = MissingValues.Apply(policy, OrderCodes.Of(x, nameof(x), token), scoring.Read(y, token));
        using var design = RankedSample.ByPosition(rows.X, token);
        using var ordered = new Scratch<double>(rows.Y.Length);
        design.Arrange(rows.Y, ordered.Span);
        if (!design.Ties.HasTies)
        {
            return new(ordered.Span, [], y.Length, scoring, token);
        }

        // A tie is averaged, so its order matters only to the rounding. Sorting it takes even that away.
        double[] sorted = Indexing.Gather(rows.Y, RowOrder.Of([rows.X.ToArray(), rows.Y.ToArray()], token));
        return new(sorted, design.Ties.Counts.ToArray(), y.Length, scoring, token);
    }

    /// <summary>Writes the coefficients 0 … n − 1 of the scores, averaged within ties of x.</summary>
    public void Transform(Span<double> coefficients, CancellationToken token)
    {
        Sequences.Copy(Values, coefficients, token);
        Design.AverageWithin(coefficients);
        using var transform = new CosineTransform(Size);
        transform.Compute(coefficients, coefficients, token);
    }

    /// <summary>The statistic as it applies to these scores.</summary>
    public SeriesStatistic Standardise(SeriesStatistic statistic) => DifferenceVariance?.Studentise(statistic) ?? statistic;

    public void Dispose() => values.Dispose();

    // Each writes centred scores, and returns their centre, their unit, and σ in that unit.
    private (double Centre, double Unit, double Deviation) FromData(ReadOnlySpan<double> y, Span<double> scores)
    {
        var standardisation = Standardisation.Of(y);
        standardisation.Apply(y, scores);

        // A mean near 1e15 is itself rounded, which leaves the scores a little off centre.
        double left = Vectors.Sum(scores) / Size;
        foreach (ref double score in scores)
        {
            score -= left;
        }

        double spread = Math.Sqrt(SmallVector.Dot(scores, scores) / Size);
        double deviation = spread > 0 && Scoring.Variance is double variance ? Math.Sqrt(variance) / standardisation.Unit : spread;
        Scoring.CheckRange(spread, deviation, "options");
        return (standardisation.Centre * standardisation.Unit, standardisation.Unit, deviation);
    }

    private (double Centre, double Unit, double Deviation) FromRanks(ReadOnlySpan<double> y, Span<double> scores, CancellationToken token)
    {
        using var ranked = RankedSample.ByPosition(y, token);
        TieCounts = ranked.Ties.Counts.ToArray();
        if (Scoring.Scores == SeriesScores.Normal && ranked.Ties.Groups > 1)
        {
            ranked.Scores(u => Normal.InvCDF(0, 1, u), token).CopyTo(scores);
            return (0, 1, Math.Sqrt(PreciseVector.Dot(scores, scores).Value / (Size - 1)));
        }

        ranked.WriteRanks(scores, TieMethod.Average, token);
        double middle = (Size + 1.0) / 2;
        foreach (ref double score in scores)
        {
            score -= middle;
        }

        double divisor = Scoring.Divisor == RankDivisor.N ? Size : Size + 1.0;
        double centre = Scoring.Scores == SeriesScores.Ranks ? middle / divisor : 0;
        return (centre, 1 / divisor, divisor * SeriesStatistic.RankDeviation(ranked.Ties));
    }
}
