using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RankTests.Overloads;

/// <summary>A method that has asked for overloads, as the pieces of text that they are made from.</summary>
internal sealed class MarkedMethod(MethodDeclarationSyntax syntax, AttributeData attribute)
{
    public string Class => ((TypeDeclarationSyntax)syntax.Parent!).Identifier.Text;

    public string Name => syntax.Identifier.Text;

    public string ReturnType => syntax.ReturnType.ToString();

    public IEnumerable<string> TypeParameters => syntax.TypeParameterList?.Parameters.Select(parameter => parameter.Identifier.Text) ?? [];

    public string Constraints => syntax.ConstraintClauses.ToString();

    public IReadOnlyList<ParameterSyntax> Parameters => syntax.ParameterList.Parameters;

    /// <summary>The attribute's positional arguments.</summary>
    public IReadOnlyList<TypedConstant> Arguments => attribute.ConstructorArguments;

    /// <summary>One of its named arguments; the default if it was left out.</summary>
    public TypedConstant Setting(string name) => attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;

    /// <summary>The documentation comment, without the lines that name any of some parameters.</summary>
    public string Documentation(params string[] without) => string.Join(
        "\n",
        syntax.GetLeadingTrivia().ToFullString().Split('\n')
            .Where(line => line.Contains("///") && !without.Any(name => line.Contains($"<param name=\"{name}\">"))));

    /// <summary>A public overload that checks the options, reads one shape of data as "sample", and calls this method.</summary>
    public string Overload(
        int priority, string generics, string data, Func<string, string> typed, string read, string docs, string constraint = "")
    {
        ParameterSyntax[] others = [.. Parameters.Skip(1).Take(Parameters.Count - 3)];
        string declared = string.Concat(others.Select(other => $"{typed(other.ToString())}, "));
        string passed = string.Concat(others.Select(other => $"{other.Identifier}, "));
        string options = Parameters[Parameters.Count - 2].Type!.ToString();
        return $$"""
            {{Documentation(without: [Parameters[0].Identifier.Text, "token"])}}
            {{docs}}
                /// <param name="cancellationToken">Cancels the work.</param>
                [OverloadResolutionPriority({{priority}})]
                public static {{typed(ReturnType)}} {{Arguments[0].Value}}<{{generics}}>(
                    {{data}}, {{declared}}{{options}}? options = null, CancellationToken cancellationToken = default) {{constraint}}
                {
                    options = Settings.Checked(options);
                    {{read}};
                    return {{Name}}(sample, {{passed}}options, cancellationToken);
                }
            """;
    }
}
