using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RankTests.Overloads;

/// <summary>The overload by which a public call of spans takes lists and sequences.</summary>
internal static class SequenceOverloads
{
    private const string Span = "ReadOnlySpan<";

    public static string Of(MarkedMethod call)
    {
        static string Declared(ParameterSyntax parameter) => parameter.ToString().Replace(Span, "IEnumerable<");
        static string Passed(ParameterSyntax parameter) => parameter.ToString().Contains(Span)
            ? $"Sequences.AsSpan({parameter.Identifier}, cancellationToken)"
            : parameter.Identifier.Text;

        return $$"""
            {{call.Documentation()}}
                [OverloadResolutionPriority(-1)]
                public static {{call.ReturnType}} {{call.Name}}<{{string.Join(", ", call.TypeParameters)}}>(
                    {{string.Join(", ", call.Parameters.Select(Declared))}}) {{call.Constraints}} =>
                    {{call.Name}}({{string.Join(", ", call.Parameters.Select(Passed))}});
            """;
    }
}
