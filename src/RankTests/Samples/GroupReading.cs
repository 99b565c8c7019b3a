namespace RankTests;

/// <summary>What a call on several groups needs of their values.</summary>
internal enum GroupReading
{
    /// <summary>Their order, in any type but tuples, which are whole rows passed by mistake.</summary>
    Order,

    /// <summary>The same, except that a plain list may hold tuples.</summary>
    OrderOrListedTuples,

    /// <summary>Their order, for a test whose siblings take two samples, so that a second sample is easily passed for the labels.</summary>
    OrderBesideTwoSamples,

    /// <summary>Their order, in groups so small that the labels need hardly repeat.</summary>
    OrderInSmallGroups,

    /// <summary>The nearest doubles.</summary>
    Numbers,

    /// <summary>Their differences, to all their digits: <see cref="GroupedSample.Centred"/>.</summary>
    Differences,
}
