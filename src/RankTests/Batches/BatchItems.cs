namespace RankTests;

/// <summary>Gives each outcome of a test its status.</summary>
internal static class BatchItems
{
    public static BatchItem<TResult> Of<TResult>(TResult? result, string? name = null)
        where TResult : class => result switch
        {
            null => new() { Name = name, Status = BatchStatus.Refused, Reason = "The test returned null." },
            TestResult { IsUninformed: true } => new()
            {
                Name = name,
                Result = result,
                Status = BatchStatus.Constant,
                Reason = "The values or their ranks do not vary, so p = 1.",
            },
            _ => new() { Name = name, Result = result },
        };

    public static BatchItem<TResult> Refused<TResult>(ArgumentException refusal, string? name = null)
        where TResult : class => new() { Name = name, Status = BatchStatus.Refused, Reason = refusal.Message };
}
