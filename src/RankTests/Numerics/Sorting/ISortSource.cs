namespace RankTests;

/// <summary>Entries made on demand, so that the sort reads the caller's data directly and not a copy.</summary>
internal interface ISortSource
{
    int Length { get; }

    SortEntry this[int index] { get; }
}
