namespace RankTests;

/// <summary>
/// Gives a private method public overloads for values with labels, a list, a GroupBy or lookup, and a dictionary of samples.
/// </summary>
/// <remarks>
/// The method takes <c>GroupedSample groups</c>, any other arguments, <c>options</c> that are already checked, and <c>token</c>.
/// The overloads get its documentation. RankTests.Overloads writes them.
/// </remarks>
/// <param name="name">The overloads' name.</param>
/// <param name="reading">What the method needs of the values.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class GroupOverloadsAttribute(string name, GroupReading reading) : Attribute
{
    public string Name => name;

    public GroupReading Reading => reading;

    /// <summary>Whether the overload for a GroupBy is written by hand.</summary>
    public bool HasOwnGroupBy { get; init; }
}
