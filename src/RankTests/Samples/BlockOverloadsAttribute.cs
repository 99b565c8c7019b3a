namespace RankTests;

/// <summary>Gives a private method public overloads for rows of blocks, a table, a GroupBy, and values with two labels each.</summary>
/// <remarks>
/// The method takes <c>blocks</c>, any other arguments, <c>options</c> that are already checked, and <c>token</c>. The type of its blocks
/// is made by its own <c>Of</c> from <see cref="BlockCells"/>. The overloads get its documentation. RankTests.Overloads writes them.
/// </remarks>
/// <param name="name">The overloads' name.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BlockOverloadsAttribute(string name) : Attribute
{
    public string Name => name;
}
