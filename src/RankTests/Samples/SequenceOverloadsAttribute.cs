namespace RankTests;

/// <summary>Gives a public generic call of spans an overload for lists and sequences. RankTests.Overloads writes it.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SequenceOverloadsAttribute : Attribute;
