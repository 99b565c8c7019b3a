namespace RankTests;

/// <summary>Where a row's rank score stands.</summary>
internal enum RowState : sbyte
{
    /// <summary>Held at 0, as it is for every row below the plane.</summary>
    Zero = -1,

    /// <summary>Moving between 0 and 1. The row is on the plane.</summary>
    Free = 0,

    /// <summary>Held at 1, as it is for every row above the plane.</summary>
    One = 1,
}
