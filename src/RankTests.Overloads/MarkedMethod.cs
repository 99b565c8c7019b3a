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
}
