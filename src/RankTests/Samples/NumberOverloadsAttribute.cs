namespace RankTests;

/// <summary>Gives a public call of doubles overloads for any type of number. RankTests.Overloads writes them.</summary>
/// <param name="samples">The parameters that are samples.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NumberOverloadsAttribute(params string[] samples) : Attribute
{
    public string[] Samples => samples;

    /// <summary>The parameters that are <see cref="Columns"/>, and may be lists of columns of different types.</summary>
    public string[]? Tables { get; init; }
}
