using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What became of one metric in a <see cref="Batch"/>.</summary>
/// <typeparam name="TResult">The result of the test.</typeparam>
public sealed record BatchItem<TResult>
    where TResult : class
{
    /// <summary>The name of the metric's column; null if it has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; init; }

    /// <summary>Whether the metric was tested.</summary>
    public BatchStatus Status { get; init; }

    /// <summary>The test's result; null when the metric was refused.</summary>
    public TResult? Result { get; init; }

    /// <summary>Why the metric is constant or was refused; otherwise null.</summary>
    public string? Reason { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        (Name is null ? "" : $"{Name}: ") + (Reason is null ? $"{Result}" : $"{Status}: {Reason.ReplaceLineEndings(" ")}");
}
