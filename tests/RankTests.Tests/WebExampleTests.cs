using System.Net;
using System.Net.Http.Json;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Logging;

namespace RankTests.Tests;

/// <summary>The manual's ASP.NET Core service, run in memory.</summary>
public class WebExampleTests
{
    [Fact]
    public async Task It_answers_with_the_librarys_result()
    {
        (HttpStatusCode status, HttpContent content) = await Post("""{"x":[1,2,3,null],"y":[4,5,6],"options":{"nanPolicy":"Omit"}}""");
        status.Should().Be(HttpStatusCode.OK);
        WilcoxonRankSumResult? result = await content.ReadFromJsonAsync<WilcoxonRankSumResult>();
        result.Should().BeEquivalentTo(new { PValue = 0.1, Statistic = 0, Omitted = 1 });
    }

    [Theory]
    [InlineData("""{"x":[1]}""", "both x and y")]
    [InlineData("""{"x":[1],"y":[]}""", "y is empty")]
    [InlineData("""{"x":[1,2,3],"y":[4,5,6,7,8,9]}""", "at most 8 values")]
    [InlineData("""{"x":[1],"y":[2],"options":{"monteCarlo":{"resamples":2000000000}}}""", "resamples")]
    [InlineData("""{"x":[1],"y":[2],"options":{"monteCarlo":{"maxDegreeOfParallelism":64}}}""", "one thread")]
    [InlineData("""{"x":[1],"y":[2],"options":{"method":"Exact"}}""", "Auto")]
    [InlineData("""{"x":[1],"y":[2],"options":{"method":9}}""", "not a PValueMethod")]
    [InlineData("""{"x":[1],"y":[2],"options":{"alternatve":"Less"}}""", "")]
    public async Task It_refuses_bad_data_and_costly_options(string json, string reason)
    {
        (HttpStatusCode status, HttpContent content) = await Post(json, ("Values", "8"));
        status.Should().Be(HttpStatusCode.BadRequest);
        Assert.Contains(reason, await content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    // Left alone, this simulation would run for many minutes.
    [Fact]
    public async Task The_deadline_stops_long_work()
    {
        string sample = string.Join(',', Enumerable.Range(0, 500));
        string json = $$"""{"x":[{{sample}}],"y":[{{sample}}],"options":{"method":"MonteCarlo","monteCarlo":{"resamples":2000000000} } }""";
        (await Post(json, ("Resamples", "2000000000"), ("Deadline", "00:00:00.05"))).Status.Should().Be(HttpStatusCode.ServiceUnavailable);
    }

    private static async Task<(HttpStatusCode Status, HttpContent Content)> Post(string json, params (string Name, string Value)[] limits)
    {
        await using var factory = new WebApplicationFactory<Web.Limits>();
        using HttpClient client = factory.WithWebHostBuilder(host =>
        {
            host.ConfigureLogging(logging => logging.ClearProviders());
            Array.ForEach(limits, limit => host.UseSetting($"Limits:{limit.Name}", limit.Value));
        }).CreateClient();
        HttpResponseMessage response = await client.PostAsync("/compare", new StringContent(json, Encoding.UTF8, "application/json"));
        return (response.StatusCode, response.Content);
    }
}
