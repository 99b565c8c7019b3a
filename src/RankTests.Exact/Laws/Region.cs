namespace RankTests.Exact;

/// <summary>Which values a probability is of, beside a given one.</summary>
internal enum Region
{
    AtMost,
    Exactly,
    AtLeast,
}
