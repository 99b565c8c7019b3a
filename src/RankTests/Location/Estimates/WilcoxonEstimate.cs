namespace RankTests;

/// <summary>The shift of one table from another, or without the second the pseudomedian of the first. Values may be infinite.</summary>
/// <remarks>
/// Infinite values, such as timeouts, get finite stand-ins so far out that any candidate made from one can be told. A candidate ∞ − ∞
/// is a tie at every shift. It is left out of the estimate, and each end of the interval takes it on the side that widens it.
/// </remarks>
internal static class WilcoxonEstimate
{
    public static HodgesLehmannResult Of(
        FrequencyTable x,
        FrequencyTable? y,
        string parameter,
        HodgesLehmannOptions options,
        double tail,
        CancellationToken token)
    {
        // Of two samples, blame the one that has the infinite values.
        string blamed = parameter == nameof(x) && !HasInfinity(x) ? nameof(y) : parameter;
        return OrNull(x, y, parameter, options, tail, token)
            ?? throw DataFault.Of($"So many values of {blamed} are infinite that the estimate is infinite too, or undefined.", blamed);
    }

    /// <summary>Null if the estimate is infinite or undefined.</summary>
    public static HodgesLehmannResult? OrNull(
        FrequencyTable x,
        FrequencyTable? y,
        string parameter,
        HodgesLehmannOptions options,
        double tail,
        CancellationToken token)
    {
        HodgesLehmannResult? result = HasInfinity(x) || (y is not null && HasInfinity(y))
            ? WithInfinities(x, y, parameter, options, tail, token)
            : new WilcoxonInversion(x, y, parameter, token).Estimate(options, tail, token);
        return result is null ? null : result with { Size = x.Total + (y?.Total ?? 0), Omitted = x.Missing + (y?.Missing ?? 0) };
    }

    private static bool HasInfinity(FrequencyTable table) => double.IsInfinity(table.Distinct[0]) || double.IsInfinity(table.Distinct[^1]);

    private static HodgesLehmannResult? WithInfinities(
        FrequencyTable x,
        FrequencyTable? y,
        string parameter,
        HodgesLehmannOptions options,
        double tail,
        CancellationToken token)
    {
        Int128 undefined = y is null
            ? Math.BigMul(Lowest(x), Highest(x))
            : Math.BigMul(Lowest(x), Lowest(y)) + Math.BigMul(Highest(x), Highest(y));
        double size = x.Distinct.Concat(y?.Distinct ?? []).Where(double.IsFinite).Append(1).Max(Math.Abs);

        // The stand-ins are 12 ± 4 times the largest finite size. With a positive lean, every ∞ − ∞ comes out above 3 times it.
        HodgesLehmannResult Leaning(int lean)
        {
            FrequencyTable Finite(FrequencyTable table, int way) => FrequencyTable.Of(
                Array.ConvertAll(table.Distinct, value => double.IsFinite(value) ? value : size * ((12 * Math.Sign(value)) + (4 * way))),
                table.Frequencies,
                token);
            var inversion = new WilcoxonInversion(Finite(x, lean), y is null ? null : Finite(y, -lean), parameter, token)
            {
                FiniteReach = 3 * size,
                Undefined = undefined,
            };
            return inversion.Estimate(options, tail, token);
        }

        bool anyDefined = y is null || undefined < Math.BigMul(x.Total, y.Total);
        if (!anyDefined || Leaning(1) is not { Estimate: > double.NegativeInfinity and < double.PositiveInfinity } result)
        {
            return null;
        }

        return undefined == 0 ? result : result with
        {
            Interval = result.Interval with { Lower = Leaning(-1).Interval.Lower, Level = 1 - (options.Ends * tail) },
        };
    }

    private static long Lowest(FrequencyTable table) => double.IsNegativeInfinity(table.Distinct[0]) ? table.Frequencies[0] : 0;

    private static long Highest(FrequencyTable table) => double.IsPositiveInfinity(table.Distinct[^1]) ? table.Frequencies[^1] : 0;
}
