namespace RankTests;

/// <summary>What any of the lack-of-fit tests finds. They differ only in the statistic that their options name.</summary>
internal readonly record struct SeriesOutcome(double Statistic, int Order, int Size, int Omitted, Significance Significance)
{
    public static SeriesOutcome Of<T>(ReadOnlySpan<T> y, LackOfFitOptions options, CancellationToken token)
    {
        using var series = Series.Of(y, options.Scoring, options.NaNPolicy, token);
        return Of(series, options, token);
    }

    public static SeriesOutcome Of<TX, TY>(ReadOnlySpan<TX> x, ReadOnlySpan<TY> y, LackOfFitOptions options, CancellationToken token)
    {
        using var series = Series.Of(x, y, options.Scoring, options.NaNPolicy, token);
        return Of(series, options, token);
    }

    private static SeriesOutcome Of(Series series, LackOfFitOptions options, CancellationToken token)
    {
        SeriesStatistic statistic = series.Standardise(options.Statistic(series.Size));
        using var coefficients = new Scratch<double>(series.Size);
        series.Transform(coefficients.Span, token);
        (double value, int order) = statistic.Of(coefficients.Span[1..]);

        var model = new SeriesNull(series, statistic, options, token);
        return new(value, order, series.Size, series.Omitted, Significance.Of(model, Extremes.AtLeast(value), options, token));
    }
}
