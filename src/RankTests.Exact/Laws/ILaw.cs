namespace RankTests.Exact;

/// <summary>One way to compute a discrete law. No argument is NaN.</summary>
internal interface ILaw : ITails
{
    /// <summary>The memory this law holds on to.</summary>
    long Bytes { get; }

    Chance Exactly(double x, Checkpoint checkpoint);

    /// <summary>A law that can be searched, and that equals this one around the place where the lower tail reaches a share.</summary>
    IndexedLaw Around(double share, Checkpoint checkpoint);
}
