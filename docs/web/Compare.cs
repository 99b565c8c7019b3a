using Microsoft.Extensions.Options;

namespace RankTests.Web;

/// <summary>Two samples, in which null is a missing value, and the settings of their test.</summary>
internal sealed record Comparison(double?[]? X, double?[]? Y, WilcoxonRankSumOptions? Options);

/// <summary>The endpoint that compares two samples.</summary>
internal static class Compare
{
    public static IResult Handle(Comparison request, IOptions<Limits> limits, CancellationToken aborted)
    {
        if (limits.Value.Objection(request) is string objection)
        {
            return Results.Problem(objection, statusCode: StatusCodes.Status400BadRequest);
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        deadline.CancelAfter(limits.Value.Deadline);
        try
        {
            return Results.Ok(WilcoxonRankSum.Test(request.X, request.Y, request.Options, deadline.Token));
        }
        catch (ArgumentException refusal)
        {
            return Results.Problem(refusal.Message, statusCode: StatusCodes.Status400BadRequest);
        }
        catch (OperationCanceledException) when (!aborted.IsCancellationRequested)
        {
            return Results.Problem("The test did not finish in time.", statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
