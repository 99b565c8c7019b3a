using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace RankTests.Tests;

public partial class ManualTests
{
    private static readonly string Docs = Path.Combine(Dataset.RepositoryRoot(), "docs");

    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(file => Path.GetFileName(file).Split('.')[0] is "System" or "RankTests" or "MathNet")
            .Select(file => MetadataReference.CreateFromFile(file)),
    ]);

    public static TheoryData<string> Pages =>
    [
        "../README.md", "../src/RankTests/README.md", "../src/RankTests.Exact/README.md",
        .. Directory.GetFiles(Docs, "*.md").Select(page => Path.GetFileName(page)).Order(),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Snippets_are_compiled_and_links_lead_somewhere(string page)
    {
        string path = Path.Combine(Docs, page);
        string text = File.ReadAllText(path);
        IEnumerable<string> sources = Directory.GetDirectories(Docs).SelectMany(project => Directory.GetFiles(project, "*.cs"));
        string examples = Squeeze(string.Concat(sources.Select(File.ReadAllText)));

        Snippet().Matches(text).Select(match => match.Groups[1].Value).Where(code => !examples.Contains(Squeeze(code))).Should().BeEmpty();
        Link().Matches(text).Select(match => match.Groups[1].Value)
            .Where(to => !Path.Exists(Path.GetFullPath(Path.Combine(path, "..", to)))).Should().BeEmpty();
    }

    // A block that is marked as a fragment is left out, and so is the output that is marked likewise.
    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(Pages))]
    public void A_page_can_be_pasted_and_prints_what_it_says(string page)
    {
        string text = File.ReadAllText(Path.Combine(Docs, page));
        string Blocks(string language) => string.Concat(Block().Matches(text)
            .Where(block => !block.Groups["fragment"].Success && block.Groups["language"].Value == language)
            .Select(block => block.Groups["body"].Value));

        string code = Blocks("csharp");
        string program = string.Concat(Using().Matches(code).Select(line => line.Value).Distinct()) + Using().Replace(code, "");
        (code.Length > 0 ? Run(program) : "").Should().Be(Blocks("text"));
    }

    // The program gets a console of its own, since other tests run meanwhile.
    private static string Run(string program)
    {
        const string Surroundings = """
            global using System;
            global using System.Collections.Generic;
            global using System.IO;
            global using System.Linq;
            global using System.Threading;
            global using System.Threading.Tasks;
            public static class Console
            {
                public static readonly StringWriter Out = new() { NewLine = "\n" };
                public static void WriteLine(object line) => Out.WriteLine(line);
            }
            """;
        SyntaxTree[] sources = [CSharpSyntaxTree.ParseText(Surroundings), CSharpSyntaxTree.ParseText(program)];
        using var image = new MemoryStream();
        CSharpCompilation.Create("Page", sources, References.Value).Emit(image).Diagnostics
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Should().BeEmpty();

        var page = Assembly.Load(image.ToArray());
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        page.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        CultureInfo.CurrentCulture = before;
        return $"{page.GetType("Console")!.GetField("Out")!.GetValue(null)}";
    }

    private static string Squeeze(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex(@"```csharp\s+(?:using [\w. =]+;\s+)*(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"(?<fragment><!-- fragment -->\s*)?```(?<language>csharp|text)\n(?<body>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^using [\w. =]+;\n", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"\]\(([\w./-]+)(?:#[\w-]+)?\)")]
    private static partial Regex Link();
}
