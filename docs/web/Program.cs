using System.Text.Json.Serialization;
using RankTests.Web;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = 8 << 20);
builder.Services.Configure<Limits>(builder.Configuration.GetSection(nameof(Limits)));

// A misspelt option must not quietly become a default.
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow);

WebApplication app = builder.Build();
app.MapPost("/compare", Compare.Handle);
app.Run();
