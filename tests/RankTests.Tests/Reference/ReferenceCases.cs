using System.Text.Json.Nodes;

namespace RankTests.Tests;

/// <summary>Runs each line of the case files through the public API. RANKTESTS_CASES may name another folder of them.</summary>
public class ReferenceCases
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("RANKTESTS_CASES") is { Length: > 0 } folder
        ? folder
        : Path.Combine(AppContext.BaseDirectory, "Reference", "Cases");

    public static TheoryData<string, int, string> Lines()
    {
        var lines = new TheoryData<string, int, string>();
        foreach (string path in Directory.GetFiles(Folder, "*.jsonl").Order())
        {
            foreach ((int index, string line) in File.ReadLines(path).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
            {
                lines.Add(Path.GetFileNameWithoutExtension(path), index + 1, (string)JsonNode.Parse(line)!["name"]!);
            }
        }

        return lines;
    }

    [Theory]
    [MemberData(nameof(Lines))]
    public void Case(string file, int line, string name)
    {
        JsonNode reference = JsonNode.Parse(File.ReadLines(Path.Combine(Folder, $"{file}.jsonl")).ElementAt(line - 1))!;
        ((string?)reference["name"]).Should().Be(name);
        Check(reference);
    }

    [Theory]
    [InlineData("""{"call":"nonesuch","input":{},"expect":{"pValue":1},"tolerance":0}""")]
    [InlineData("""{"call":"sign","input":{"x":[1]},"options":{"nonesuch":1},"expect":{"pValue":1},"tolerance":0}""")]
    [InlineData("""{"call":"sign","input":{"x":[]},"options":{"method":"nonesuch"},"throws":"ArgumentException"}""")]
    [InlineData("""{"call":"sign","input":{"x":[1],"nonesuch":[1]},"expect":{"pValue":1},"tolerance":0}""")]
    [InlineData("""{"call":"sign","input":{"x":[1]},"expect":{"nonesuch":1},"tolerance":0}""")]
    [InlineData("""{"call":"sign","input":{"x":[1]},"expect":{"pValue":0.999},"tolerance":1e-10}""")]
    [InlineData("""{"call":"sign","input":{"x":[1]},"throws":"ArgumentException"}""")]
    public void A_case_that_is_unknown_or_wrong_fails(string line) =>
        Record.Exception(() => Check(JsonNode.Parse(line)!)).Should().NotBeNull();

    private static void Check(JsonNode reference)
    {
        Func<object> call = ReferenceCalls.Prepare(reference);
        if (reference["throws"] is JsonNode expected)
        {
            Exception thrown = call.Should().Throw<Exception>().Which;
            thrown.Should().BeAssignableTo(Type.GetType($"System.{expected}", throwOnError: true));
            return;
        }

        object result = call();
        double tolerance = (double)reference["tolerance"]!;
        reference["expect"]!.AsObject().Should().NotBeEmpty();
        foreach ((string field, JsonNode? value) in reference["expect"]!.AsObject())
        {
            Compare(ReferenceCalls.Member(result, field).GetValue(result), value, tolerance, field);
        }
    }

    private static void Compare(object? actual, JsonNode? expected, double tolerance, string field)
    {
        if (expected is null)
        {
            actual.Should().BeNull();
        }
        else if (expected is JsonArray && field.EndsWith("PValues", StringComparison.OrdinalIgnoreCase))
        {
            ((IEnumerable<double>)actual!).Should().Equal(ReferenceCalls.Sample(expected), (a, b) => Math.Abs(a - b) <= tolerance * b);
        }
        else if (expected is JsonArray)
        {
            actual.Should().BeAssignableTo<IEnumerable<double>>().Which.ShouldBeNear(ReferenceCalls.Sample(expected), tolerance);
        }
        else
        {
            actual.Should().NotBeNull();
            double number = Convert.ToDouble(actual, null);
            number.Should().BeApproximately(
                (double)expected,
                (double)expected == 0 ? 1e-12 : tolerance * Math.Abs((double)expected),
                field);
        }
    }
}
