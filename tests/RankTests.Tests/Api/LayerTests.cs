using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RankTests.Tests;

/// <summary>A folder of the library uses only those in the layers below it. Folders in one layer do not use each other.</summary>
public class LayerTests
{
    private static readonly string[][] Layers =
    [
        ["Numerics"],
        ["Checks"],
        ["Ranking"],
        ["Samples"],
        ["Inference"],
        ["Resampling"],
        [
            "Location", "Groups", "Association", "LinearRank", "LackOfFit", "Regression", "Homogeneity",
            "Distributions", "Percentiles", "Clusters", "TimeSeries", "Sequential", "Survival",
        ],
        ["ModelChecks", "Planning", "Batches", "Verdicts"],
        ["Json"],
    ];

    private static readonly string Source = Path.Combine(Dataset.RepositoryRoot(), "src", "RankTests");

    [Fact]
    [Trait("Category", "Long")]
    public void No_folder_uses_one_above_or_beside_it() => Breaches(
        Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Source, path))
            .Where(path => Folder(path) is not ("bin" or "obj"))
            .Select(path => (path, File.ReadAllText(Path.Combine(Source, path)))))
        .Should().Equal([]);

    [Theory]
    [InlineData("Ranking", "Inference")]
    [InlineData("Groups", "Location")]
    [InlineData("Unlisted", "Numerics")]
    public void A_breach_is_found(string user, string used) =>
        Breaches([($"{user}/A.cs", "class A { int x = B.Y; }"), ($"{used}/B.cs", "class B { public static int Y; }")])
            .Should().Equal($"{user}/A.cs uses {used}/B");

    // A type belongs to the lowest folder that declares a part of it.
    private static IEnumerable<string> Breaches(IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create("Layers", trees, [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        HashSet<string> declared = [.. compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).Select(type => type.Name)];
        return (
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declared.Contains(name.Identifier.Text)
            let meaning = model.GetSymbolInfo(name)
            from type in meaning.CandidateSymbols.Append(meaning.Symbol).OfType<INamedTypeSymbol>()
            let home = type.DeclaringSyntaxReferences.Select(part => Folder(part.SyntaxTree.FilePath)).MinBy(Layer)
            where home is not null && home != Folder(tree.FilePath) && Layer(home) >= Layer(Folder(tree.FilePath))
            select $"{tree.FilePath} uses {home}/{type.Name}").Distinct();
    }

    private static string Folder(string path) => path.Split('/', '\\')[0];

    private static int Layer(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));
}
