namespace RankTests.Exact;

/// <summary>A discrete law whose attainable values are numbered from 0 in ascending order.</summary>
internal interface ILaw
{
    /// <summary>How many values are attainable.</summary>
    long Count { get; }

    /// <summary>The memory this law holds on to.</summary>
    long Bytes { get; }

    double ValueAt(long index);

    /// <summary>How many attainable values are less than x.</summary>
    long CountBelow(double x);

    /// <summary>How many attainable values are x or less.</summary>
    long CountAtMost(double x);

    Chance Mass(long index);

    /// <summary>The probability of this value and all smaller ones.</summary>
    Chance LowerTail(long index, CancellationToken token);

    /// <summary>The probability of this value and all larger ones.</summary>
    Chance UpperTail(long index, CancellationToken token);
}
