namespace RankTests;

/// <summary>The values of a sample by rank, counted from 1: all of them, or those within some range.</summary>
internal sealed class OrderStatistics
{
    private readonly FrequencyTable table;
    private readonly long[] upTo;
    private readonly long below;

    /// <summary>The values in the range, the number below it, and the size of the whole sample.</summary>
    public OrderStatistics(FrequencyTable inRange, long below, long size)
    {
        table = inRange;
        Size = size;
        this.below = below;
        upTo = Array.ConvertAll(inRange.Frequencies, count => below += count);
    }

    public OrderStatistics(FrequencyTable table)
        : this(table, 0, table.Total)
    {
    }

    public long Size { get; }

    /// <summary>Whether the values on both sides of a rank are here.</summary>
    public bool Holds(double rank) => rank >= below + 1 && rank <= below + table.Total;

    /// <summary>Whether either of those occurs more than once.</summary>
    public bool IsTied(double rank) =>
        table.Frequencies[LevelOf(Math.Floor(rank))] > 1 || table.Frequencies[LevelOf(Math.Ceiling(rank))] > 1;

    /// <summary>Interpolates between them.</summary>
    public double At(double rank)
    {
        double low = table.Distinct[LevelOf(Math.Floor(rank))];
        double high = table.Distinct[LevelOf(Math.Ceiling(rank))];
        return low == high ? low : Math.Clamp(double.Lerp(low, high, rank - Math.Floor(rank)), low, high);
    }

    /// <summary>The rank of a quantile, by Hyndman and Fan's seventh rule, as in R and NumPy.</summary>
    public double RankOf(double probability)
    {
        double rank = 1 + ((Size - 1) * probability);
        return Math.Abs(rank - Math.Round(rank)) <= 4e-16 * rank ? Math.Round(rank) : rank;
    }

    /// <summary>The value there. One that is a short decimal but for the rounding of its rank is that decimal.</summary>
    public double Quantile(double probability, string parameter)
    {
        double rank = RankOf(probability);
        double quantile = At(rank);
        double step = At(Math.Ceiling(rank)) - At(Math.Floor(rank));
        return double.IsFinite(quantile)
            ? DecimalArithmetic.Tidy(quantile, step == 0 ? 0 : 2e-16 * (Math.Abs(quantile) + (rank * step)))
            : throw DataFault.Of($"So many values of {parameter} are infinite that its {Text.Percentile(probability)} is too.", parameter);
    }

    private int LevelOf(double rank) => Array.BinarySearch(upTo, (long)rank) is int found && found >= 0 ? found : ~found;
}
