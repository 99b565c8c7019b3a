using System.Globalization;
using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What the result of every test has. No number in a result is NaN or infinite, so JSON round-trips it.</summary>
public abstract partial record TestResult
{
    // JSON does not carry it.
    private readonly Aside<bool> uninformed;

    private protected TestResult()
    {
    }

    private protected TestResult(Significance significance)
    {
        PValue = significance.P.Value;
        LogPValue = significance.P.Log;
        IsUpperBound = significance.IsBound;
        Method = significance.Method;
        MonteCarlo = significance.MonteCarlo;
        uninformed = new(significance.IsUninformed);
    }

    /// <summary>The p-value. Below about 5e-324 it underflows to 0; <see cref="LogPValue"/> does not.</summary>
    public double PValue { get; init; }

    /// <summary>The natural logarithm of the p-value.</summary>
    public double LogPValue { get; init; }

    /// <summary>
    /// Whether the true p-value may be far smaller than <see cref="PValue"/>, as when no resample was as extreme as the data.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsUpperBound { get; init; }

    /// <summary>The method that gave the p-value; never <see cref="PValueMethod.Auto"/>.</summary>
    [JsonRequired]
    public PValueMethod Method { get; init; }

    /// <summary>The seed, resamples and standard error of a Monte Carlo p-value; null for the other methods.</summary>
    public MonteCarloSummary? MonteCarlo { get; init; }

    /// <summary>The number of values, pairs or rows that the test took in, not counting those omitted.</summary>
    public long Size { get; init; }

    /// <summary>The number of values, pairs or rows left out under <see cref="NaNPolicy.Omit"/>.</summary>
    public long Omitted { get; init; }

    /// <summary>Whether the test found that no rearrangement could change its statistic.</summary>
    internal bool IsUninformed => uninformed.Value;

    /// <summary>The one line of <see cref="object.ToString"/>: the test's own figures, then the p-value and how it came about.</summary>
    private protected string Describe(FormattableString figures, Alternative? alternative = null)
    {
        string direction = alternative switch
        {
            null => "",
            Alternative.Less => "less, ",
            Alternative.Greater => "greater, ",
            _ => "two-sided, ",
        };
        string method = Method switch
        {
            PValueMethod.MonteCarlo => FormattableString.Invariant($"Monte Carlo, {MonteCarlo?.Resamples} resamples"),
            _ => Method.ToString().ToLowerInvariant(),
        };
        string omitted = Omitted > 0 ? FormattableString.Invariant($", {Omitted} omitted") : "";
        return $"{FormattableString.Invariant(figures)}{omitted}, p {(IsUpperBound ? '≤' : '=')} {FormatPValue()} ({direction}{method})";
    }

    private protected static string Show(double? value) => value?.ToString("0.####", CultureInfo.InvariantCulture) ?? "undefined";

    /// <summary>What follows an estimate that may have an interval.</summary>
    private protected static string Show(ConfidenceInterval? interval) =>
        interval is null ? "" : $", {Text.Percent(interval.Level)} interval [{Show(interval.Lower)}, {Show(interval.Upper)}]";

    private string FormatPValue()
    {
        if (double.IsNormal(PValue) || LogPValue == 0)
        {
            return PValue.ToString("g4", CultureInfo.InvariantCulture);
        }

        double log10 = LogPValue / Math.Log(10);
        double exponent = Math.Floor(log10);
        double mantissa = Math.Round(Math.Pow(10, log10 - exponent), 3);
        return mantissa < 10 ? FormattableString.Invariant($"{mantissa}e{exponent}") : FormattableString.Invariant($"1e{exponent + 1}");
    }
}
