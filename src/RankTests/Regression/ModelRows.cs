namespace RankTests;

/// <summary>The caller's rows that a model is fitted to, and their weights.</summary>
/// <param name="Kept">Those that are complete and have some weight.</param>
/// <param name="Weights">One for each of them, none below 1; null if the rows are not weighted.</param>
/// <param name="Kind">What the weights mean. Counts are whole numbers.</param>
/// <param name="Omitted">The observations that were left out for a missing value.</param>
internal sealed record ModelRows(int[] Kept, double[]? Weights, WeightKind Kind, long Omitted)
{
    // A row's score moves as fast as the total over its weight. Past these, doubles could not follow it.
    private const double MostCounts = 1e12;
    private const double LeastShare = 1e-9;

    /// <summary>For weights that were given as counts and cannot be, the reason.</summary>
    public string? WhyNoCounts { get; private init; }

    public static ModelRows Of(ReadOnlySpan<double> y, NaNPolicy policy, params ReadOnlySpan<(Columns Table, string Parameter)> tables)
    {
        int[] complete = CompleteRows.Of(y, policy, tables);
        return new(complete, null, WeightKind.Counts, y.Length - complete.Length);
    }

    /// <summary>These rows with the caller's weights, if there are any.</summary>
    public ModelRows Weighted(IWeightedOptions options, int given)
    {
        if (options.Weights is null)
        {
            return this;
        }

        double[] weights = [.. options.Weights];
        Check(weights, given, options.NaNPolicy, nameof(options));
        int fraction = Array.FindIndex(weights, weight => weight % 1 > 0);
        double total = weights.Where(double.IsFinite).Sum();
        bool counts = options.WeightKind == WeightKind.Counts && fraction < 0 && total <= MostCounts;
        int[] complete = Array.FindAll(Kept, row => !double.IsNaN(weights[row]));
        double least = counts ? 0 : LeastShare * complete.Select(row => weights[row]).DefaultIfEmpty().Max();
        int[] kept = Array.FindAll(complete, row => weights[row] > least);
        if (kept.Length == 0)
        {
            throw DataFault.Of("No complete row has a weight above 0.", nameof(options));
        }

        if (counts)
        {
            double omitted = total - complete.Sum(row => weights[row]) + weights.Count(double.IsNaN);
            return new(kept, Indexing.Gather(weights, kept), WeightKind.Counts, (long)omitted);
        }

        int exponent = Math.ILogB(kept.Min(row => weights[row]));
        double[] scaled = Array.ConvertAll(kept, row => Math.ScaleB(weights[row], -exponent));
        return options.WeightKind != WeightKind.Counts
            ? new(kept, scaled, options.WeightKind, given - complete.Length)
            : new(kept, scaled, WeightKind.Sampling, given - complete.Length)
            {
                WhyNoCounts = fraction >= 0 ? $"Weights has a fraction at index {fraction}" : "Weights add up to more than 1e12",
            };
    }

    private static void Check(double[] weights, int given, NaNPolicy policy, string parameter)
    {
        if (weights.Length != given)
        {
            throw DataFault.Of($"Weights has {weights.Length} values, but y has {given}.", parameter);
        }

        if (Array.FindIndex(weights, weight => weight is < 0 or double.PositiveInfinity) is >= 0 and int wrong)
        {
            throw DataFault.Of($"Weights[{wrong}] is negative or infinite.", parameter);
        }

        if (policy != NaNPolicy.Omit && Array.FindIndex(weights, double.IsNaN) is >= 0 and int missing)
        {
            throw MissingValues.Error($"Weights[{missing}]", parameter);
        }
    }
}
