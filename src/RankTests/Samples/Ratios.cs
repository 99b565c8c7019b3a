namespace RankTests;

/// <summary>Samples whose values are divided, and so must not be negative.</summary>
internal static class Ratios
{
    public static void CheckNotNegative(FrequencyTable table, string parameter)
    {
        if (table.Distinct[0] < 0)
        {
            throw Negative($"{parameter} has the value {Text.Number(table.Distinct[0])}", parameter);
        }
    }

    /// <summary>x/y for each pair, with the policy on missing values checked. 0/0 and ∞/∞ are missing.</summary>
    public static FrequencyTable OfPairs<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, NaNPolicy policy, CancellationToken token)
    {
        MissingValues.CheckPairs(policy, x, y);
        ReadOnlySpan<double> above = OrderCodes.TypedNumbers(x, nameof(x), token);
        ReadOnlySpan<double> below = OrderCodes.TypedNumbers(y, nameof(y), token);
        var ratios = new double[x.Length];
        for (int i = 0; i < ratios.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (above[i] < 0 || below[i] < 0)
            {
                string parameter = above[i] < 0 ? nameof(x) : nameof(y);
                throw Negative($"{parameter}[{i}] is negative", parameter);
            }

            // 0.3/0.1 must tie with 3/1, and −0 is 0.
            ratios[i] = DecimalArithmetic.Shortened(Math.Abs(above[i] / below[i]));
            if (double.IsNaN(ratios[i]) && policy != NaNPolicy.Omit)
            {
                throw DataFault.Of(
                    $"x[{i}] and y[{i}] are both {Text.Number(above[i])}, so their ratio is undefined. " +
                    "NaNPolicy.Omit leaves such pairs out.",
                    nameof(x));
            }
        }

        var table = FrequencyTable.Tally(ratios, token);
        Tables.Check(table, policy, nameof(x));
        return table;
    }

    private static ArgumentException Negative(string fault, string parameter) =>
        DataFault.Of($"{fault}, but a ratio needs values from 0 up. Take a difference instead.", parameter);
}
