using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RankTests.Overloads;

/// <summary>The overloads by which a public call of doubles takes any type of number, in its samples and in its tables.</summary>
internal static class NumberOverloads
{
    // Below those of every hand-written overload, so that no call of doubles is taken over.
    private const int Priority = -3;

    public static string Of(MarkedMethod call)
    {
        string[] samples = Names(call.Arguments[0]);
        string[] tables = Names(call.Setting("Tables"));
        return Write(call, Priority, samples, []) + (tables.Length == 0 ? "" : $"\n\n{Write(call, Priority - 1, samples, tables)}");
    }

    private static string[] Names(TypedConstant list) => list.IsNull ? [] : [.. list.Values.Select(name => (string)name.Value!)];

    private static string Write(MarkedMethod call, int priority, string[] samples, string[] tables)
    {
        string TypeOf(string sample) => samples.Length == 1 ? "T" : $"T{char.ToUpperInvariant(sample[0])}{sample.Substring(1)}";
        string Declared(ParameterSyntax parameter) =>
            samples.Contains(parameter.Identifier.Text) ? $"IEnumerable<{TypeOf(parameter.Identifier.Text)}> {parameter.Identifier}"
            : tables.Contains(parameter.Identifier.Text) ? $"IEnumerable<System.Collections.IEnumerable> {parameter.Identifier}"
            : parameter.ToString();
        string Passed(string name) =>
            samples.Contains(name) ? $"Quantities.Doubles({name}, nameof({name}), cancellationToken)"
            : tables.Contains(name) ? $"Columns.Read({name}, nameof({name}), cancellationToken)"
            : name;

        return $$"""
            {{call.Documentation()}}
                /// <remarks>This overload takes any type of number. A null is a missing value, and a time span is in ticks.</remarks>
                [OverloadResolutionPriority({{priority}})]
                public static {{call.ReturnType}} {{call.Name}}<{{string.Join(", ", samples.Select(TypeOf).Concat(call.TypeParameters))}}>(
                    {{string.Join(", ", call.Parameters.Select(Declared))}}) =>
                    {{call.Name}}({{string.Join(", ", call.Parameters.Select(parameter => Passed(parameter.Identifier.Text)))}});
            """;
    }
}
