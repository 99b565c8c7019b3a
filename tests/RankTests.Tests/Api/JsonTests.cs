using System.Text.Json;
using System.Text.Json.Serialization;

namespace RankTests.Tests;

/// <summary>The files in Stored are what users may have saved. They are never rewritten: a later release must still open them.</summary>
public partial class JsonTests
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
    private static readonly JsonSerializerOptions WithoutDefaults =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    public static TheoryData<string> Types => [.. PublicApi.Records.Where(type => !type.IsAbstract).Select(PublicApi.Name)];

    public static TheoryData<string> Results =>
        [.. Samples.Keys.Where(name => name.EndsWith("Result", StringComparison.Ordinal)), "DunnComparison", "PairwiseShift"];

    public static TheoryData<string> Subjects => [.. Subject.All];

    [Theory]
    [MemberData(nameof(Types))]
    [InlineData(nameof(FrequencyTable))]
    public void A_stored_sample_opens_whole(string name)
    {
        object sample = Samples[name];
        string stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Api", "Stored", $"{name}.json"));
        JsonSerializer.Deserialize(stored, sample.GetType()).Should().Be(sample);
        JsonSerializer.Deserialize(stored, sample.GetType(), Generated.Default).Should().Be(sample);
        ShouldRoundTrip(sample);
    }

    [Fact]
    public void So_does_a_fuller_one() => Assert.All(Fuller, sample =>
    {
        string stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Api", "Stored", $"{sample.GetType().Name}.Fuller.json"));
        JsonSerializer.Deserialize(stored, sample.GetType()).Should().BeEquivalentTo(sample, how => how.RespectingRuntimeTypes());
        JsonSerializer.Deserialize(stored, sample.GetType(), Generated.Default).Should().Be(sample);
        ShouldRoundTrip(sample);
    });

    [Theory]
    [MemberData(nameof(Types))]
    public void An_absent_property_has_its_default(string name)
    {
        Type type = Samples[name].GetType();
        object blank = Activator.CreateInstance(type)!;
        IEnumerable<string> required = type.GetProperties()
            .Where(property => property.IsDefined(typeof(JsonRequiredAttribute), inherit: true))
            .Select(property => $"\"{property.Name}\":{JsonSerializer.Serialize(property.GetValue(blank))}");
        JsonSerializer.Deserialize($"{{{string.Join(',', required)}}}", type, Generated.Default).Should().Be(blank);
    }

    [Theory]
    [MemberData(nameof(Results))]
    public void A_result_is_not_made_of_nothing_or_of_another_casing(string name)
    {
        Type type = Samples[name].GetType();
        foreach (string json in new[] { "{}", JsonSerializer.Serialize(Samples[name], type, JsonSerializerOptions.Web) })
        {
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type));
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type, Generated.Default));
        }
    }

    // Ignoring case matches "method", but not "p_value".
    [Fact]
    public void Nor_of_names_that_match_in_part() => Assert.Throws<JsonException>(() =>
        JsonSerializer.Deserialize<SignResult>(JsonSerializer.Serialize(Sign.Test([1, 2, -3]), SnakeCase), JsonSerializerOptions.Web));

    [Theory]
    [InlineData(1)]
    [InlineData(2001)]
    public void A_result_written_without_its_zeros_opens(int n)
    {
        SignResult result = Sign.Test(Draws.Run(n));
        JsonSerializer.Deserialize<SignResult>(JsonSerializer.Serialize(result, WithoutDefaults)).Should().Be(result);
    }

    [Fact]
    public void A_list_of_results_keeps_the_type_of_each()
    {
        List<TestResult> results =
            [.. Samples.Values.OfType<TestResult>().OrderBy(result => result.GetType().Name, StringComparer.Ordinal)];
        results.Select(result => PublicApi.Name(result.GetType())).Should().BeEquivalentTo(
            PublicApi.Records.Where(type => type.IsSealed && type.IsSubclassOf(typeof(TestResult))).Select(PublicApi.Name));

        string json = JsonSerializer.Serialize(results);
        JsonSerializer.Deserialize<List<TestResult>>(json).Should().Equal(results);
        JsonSerializer.Deserialize(json, Generated.Default.ListTestResult).Should().Equal(results);

        // Between them, the stored lists hold each type once.
        string[] stored = Array.ConvertAll(
            Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Api", "Stored"), "ListOf*.json"),
            File.ReadAllText);
        IEnumerable<TestResult> Opened(Func<string, List<TestResult>?> open) =>
            stored.SelectMany(text => open(text)!).OrderBy(result => result.GetType().Name, StringComparer.Ordinal);
        Opened(text => JsonSerializer.Deserialize<List<TestResult>>(text)).Should().Equal(results);
        Opened(text => JsonSerializer.Deserialize(text, Generated.Default.ListTestResult)).Should().Equal(results);

        RegressionTestResult aligned = results.OfType<AlignedRankResult>().Single();
        JsonSerializer.Deserialize<RegressionTestResult>(JsonSerializer.Serialize(aligned)).Should().Be(aligned);
    }

    [Fact]
    public void A_comparison_with_labels_of_the_callers_own_type_is_still_written_through_a_variable() =>
        JsonSerializer.Serialize<TestResult>(new DunnComparison<DayOfWeek> { PValue = 0.5 }).Should().StartWith("{\"PValue\":0.5");

    [Fact]
    public void Labels_round_trip()
    {
        string json = JsonSerializer.Serialize(FlignerKilleen.Test([1, 2, 4, 8, 3, 3], ["a", "b", "a", "b", "a", "b"]));
        JsonSerializer.Deserialize(json, Generated.Default.FlignerKilleenResult)!.Labels.Should().Equal("a", "b");
    }

    [Theory]
    [MemberData(nameof(Subjects))]
    public void Results_round_trip_even_at_the_extremes(string name)
    {
        ShouldRoundTrip(new Subject(name).Run([0.0, 0], [0.0, 0]));
        double far = Subject.OnNumbers.Contains(name) ? 1e300 : double.PositiveInfinity;
        ShouldRoundTrip(new Subject(name).Run([far, 2], [0.0, 1], new() { Method = PValueMethod.MonteCarlo }));
        ShouldRoundTrip(new Subject(name).Run(Draws.Run(4000, 5000), Draws.Run(4000), new() { MonteCarlo = new() { Resamples = 9 } }));
    }

    [Fact]
    public void Progress_is_left_out()
    {
        string json = JsonSerializer.Serialize(new SignOptions { Progress = new Progress<double>() }, Generated.Default.SignOptions);
        json.Should().NotContain("Progress");
    }

    private static void ShouldRoundTrip(object value)
    {
        Type type = value.GetType();
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value), type).Should().Be(value);
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value, type, Generated.Default), type, Generated.Default).Should().Be(value);
    }
}
