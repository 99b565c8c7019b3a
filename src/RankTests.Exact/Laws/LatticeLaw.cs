namespace RankTests.Exact;

/// <summary>A law on evenly spaced values, computed a tail at a time. The first and last values are attainable.</summary>
/// <param name="origin">The first value.</param>
/// <param name="step">The spacing.</param>
/// <param name="last">The index of the last value.</param>
internal abstract class LatticeLaw(double origin, double step, long last) : IndexedLaw
{
    protected long Last => last;

    protected sealed override long Count => last + 1;

    /// <summary>The mean and standard deviation of the index.</summary>
    protected abstract (double Mean, double Deviation) Moments { get; }

    protected virtual bool IsSymmetric => true;

    protected sealed override (long Index, long Stride) Bulk => ((long)Moments.Mean, (long)Moments.Deviation + 1);

    /// <summary>Computes one probability directly. A tail is never asked for when it is close to 1.</summary>
    protected abstract Chance Compute(long index, Region region, Checkpoint checkpoint);

    protected sealed override double ValueAt(long index) => origin + (step * index);

    protected sealed override long CountBelow(double x)
    {
        long index = Nearest(x);
        return ValueAt(index) < x ? index + 1 : index;
    }

    protected sealed override long CountAtMost(double x)
    {
        long index = Nearest(x);
        return ValueAt(index) <= x ? index + 1 : index;
    }

    protected sealed override Chance Mass(long index, Checkpoint checkpoint)
    {
        // An end that holds nearly everything is better known through the rest.
        return last == 0 ? Chance.Certain
            : index == 0 ? Split(0, checkpoint).UpTo
            : index == last ? Split(last - 1, checkpoint).After
            : Compute(index, Region.Exactly, checkpoint);
    }

    protected sealed override (Chance UpTo, Chance After) Split(long index, Checkpoint checkpoint)
    {
        if (IsSymmetric && (2 * index) + 1 == last)
        {
            return (Chance.FromValue(0.5), Chance.FromValue(0.5));
        }

        // The side away from the mean is the small one, unless the law is very skewed. The other is its complement.
        Chance Side(bool lower) => lower ? Compute(index, Region.AtMost, checkpoint) : Compute(index + 1, Region.AtLeast, checkpoint);
        bool isLower = index + 0.5 < Moments.Mean;
        Chance small = Side(isLower);
        if (small.Value > 0.8)
        {
            isLower = !isLower;
            small = Side(isLower);
        }

        return isLower ? (small, small.Complement()) : (small.Complement(), small);
    }

    private long Nearest(double x) => (long)Math.Clamp(Math.Round((x - origin) / step), 0, last);
}
