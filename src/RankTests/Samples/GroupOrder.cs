namespace RankTests;

/// <summary>How much the order in which groups arrived can be trusted to mean something.</summary>
internal enum GroupOrder
{
    /// <summary>That of first appearance among the rows, or of a dictionary.</summary>
    Incidental,

    /// <summary>That of an array or list of labelled groups, which the caller may have arranged.</summary>
    Listed,

    /// <summary>The caller's own: a list without labels, or the result of OrderBy.</summary>
    Chosen,
}
