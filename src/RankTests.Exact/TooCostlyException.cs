namespace RankTests.Exact;

/// <summary>One tail turns out to need more than its budget. It is caught and restated before it reaches a caller.</summary>
internal sealed class TooCostlyException : Exception;
