using System.Text.Json.Nodes;

namespace RankTests.Tests;

/// <summary>The default p-value against the true one, from tables where the test takes them, and from arrays.</summary>
public class DefaultCases
{
    private static readonly string[] All =
        File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Reference", "Defaults", "cases.jsonl"));

    public static TheoryData<int> Lines() => [.. Enumerable.Range(1, All.Length)];

    [Theory]
    [MemberData(nameof(Lines))]
    public void Case(int line)
    {
        JsonNode reference = JsonNode.Parse(All[line - 1])!;
        bool hasTables = All[line - 1].Contains("\"counts\"", StringComparison.Ordinal);
        foreach (bool expands in hasTables ? [false, true] : (bool[])[false])
        {
            object result = ReferenceCalls.Prepare(reference, expands)();
            double p = result is TestResult test ? test.PValue : ((IEnumerable<double>)((dynamic)result).PValues).First();
            double factor = (double)reference["factor"]!;
            (p / (double)reference["truth"]!).Should().BeInRange(1 / factor, factor, (string)reference["name"]!);
        }
    }
}
