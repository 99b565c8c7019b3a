namespace RankTests.Exact;

/// <summary>A law whose values are numbered from 0 in ascending order, so that quantiles can be found by bisection.</summary>
internal abstract class IndexedLaw : ILaw
{
    // Two computed tails that differ by less than this may be the same.
    private const double TailTolerance = 1e-10;

    public virtual long Bytes => 0;

    protected abstract long Count { get; }

    /// <summary>Where a search starts, and its first stride.</summary>
    protected virtual (long Index, long Stride) Bulk => (Count / 2, Count);

    /// <summary>Whether some of the numbered values may be unattainable.</summary>
    protected virtual bool HasGaps => false;

    // A tail that equals a level in exact arithmetic must not miss it by a rounding error.
    private double LevelTolerance => HasGaps ? 1e-11 : 1e-13;

    public IndexedLaw Around(double share, Checkpoint checkpoint) => this;

    public Chance Exactly(double x, Checkpoint checkpoint)
    {
        long index = CountBelow(x);
        return CountAtMost(x) > index ? Mass(index, checkpoint) : Chance.Impossible;
    }

    public Chance AtMost(double x, Checkpoint checkpoint) => Lower(CountAtMost(x) - 1, checkpoint);

    public Chance AtLeast(double x, Checkpoint checkpoint) => Upper(CountBelow(x), checkpoint);

    public double Quantile(double probability, Checkpoint checkpoint)
    {
        double bound = Math.Log(probability) * (1 + LevelTolerance);
        return ValueAt(
            probability == 0 ? 0 : probability == 1 ? Count - 1 : Search.CountWhile(Count, i => Lower(i, checkpoint).Log < bound, Bulk));
    }

    public double? LowerCriticalValue(double level, Checkpoint checkpoint) =>
        Rejected(level, i => Lower(i, checkpoint), Bulk.Index) is long last ? ValueAt(last) : null;

    public double? UpperCriticalValue(double level, Checkpoint checkpoint) =>
        Rejected(level, i => Upper(Count - 1 - i, checkpoint), Count - 1 - Bulk.Index) is long last ? ValueAt(Count - 1 - last) : null;

    protected abstract double ValueAt(long index);

    /// <summary>How many of the values are less than x.</summary>
    protected abstract long CountBelow(double x);

    /// <summary>How many of the values are x or less.</summary>
    protected abstract long CountAtMost(double x);

    protected abstract Chance Mass(long index, Checkpoint checkpoint);

    /// <summary>The probabilities of the values up to an index and of those after it. There are some of each.</summary>
    protected abstract (Chance UpTo, Chance After) Split(long index, Checkpoint checkpoint);

    private Chance Lower(long index, Checkpoint checkpoint) =>
        index < 0 ? Chance.Impossible : index == Count - 1 ? Chance.Certain : Split(index, checkpoint).UpTo;

    private Chance Upper(long index, Checkpoint checkpoint) =>
        index == Count ? Chance.Impossible : index == 0 ? Chance.Certain : Split(index - 1, checkpoint).After;

    // The last place, counted from one end, whose tail is within the level.
    private long? Rejected(double level, Func<long, Chance> tail, long bulk)
    {
        if (level is 0 or 1)
        {
            return level == 0 ? null : Count - 1;
        }

        double bound = Math.Log(level) * (1 - LevelTolerance);
        long last = Search.CountWhile(Count, i => tail(i).Log <= bound, (bulk, Bulk.Stride)) - 1;
        if (last <= 0 || !HasGaps)
        {
            return last < 0 ? null : last;
        }

        // Go back over any gap, to the value at which the tail last rose.
        double reached = tail(last).Log - TailTolerance;
        return Search.CountWhile(last, i => tail(i).Log < reached, (last - 1, 1));
    }
}
