using System.Text.RegularExpressions;

namespace RankTests.Tests;

public partial class ManualTests
{
    private static readonly string Docs = Path.Combine(Dataset.RepositoryRoot(), "docs");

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

    private static string Squeeze(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex(@"```csharp\s+(?:using [\w. =]+;\s+)*(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"\]\(([\w./-]+)(?:#[\w-]+)?\)")]
    private static partial Regex Link();
}
