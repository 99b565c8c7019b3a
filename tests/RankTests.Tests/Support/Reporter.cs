namespace RankTests.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, calls back at once on the reporting thread.</summary>
internal sealed class Reporter(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
