using System.Collections.ObjectModel;

namespace RankTests;

/// <summary>What a named column is: the product of one column of each of some variables.</summary>
/// <param name="Name">Its name in results and messages.</param>
/// <param name="Parts">The variable is null for numbers that came without a name.</param>
internal sealed record Term(string Name, (Variable? Variable, int Column)[] Parts)
{
    private static readonly Term Unnamed = new("unnamed", [(null, 0)]);

    /// <summary>The name of what was given, which for one of a factor's columns is the factor's.</summary>
    public string Source => Parts is [({ Name: string name }, _)] ? name : Name;

    /// <summary>Whether it is 0 outside some level of a factor.</summary>
    public bool IsOfLevel => Array.Exists(Parts, part => part.Variable is FactorVariable);

    /// <summary>Whether it is one of several that were made together, which the caller cannot well leave out one by one.</summary>
    public bool IsDerived => Array.Exists(Parts, part => part.Variable is FactorVariable or SplineVariable);

    /// <summary>The factor of which it is a dummy, if it is one.</summary>
    public FactorVariable? Factor => Parts is [(FactorVariable factor, _)] ? factor : null;

    public static Term[] Of(Variable variable, string[] names) => [.. names.Select((name, column) => new Term(name, [(variable, column)]))];

    public static Term? Product(Term? first, Term? second) => first is null && second is null
        ? null
        : new($"{(first ?? Unnamed).Name}:{(second ?? Unnamed).Name}", [.. (first ?? Unnamed).Parts, .. (second ?? Unnamed).Parts]);

    /// <summary>A column that keeps its term when it is spread into another list of columns.</summary>
    internal sealed class Column(double[] values, Term? term) : ReadOnlyCollection<double>(values)
    {
        public double[] Values => values;

        public Term? Term => term;
    }
}
