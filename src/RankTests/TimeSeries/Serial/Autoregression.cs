namespace RankTests;

/// <summary>What matters of the autoregression that Akaike's criterion picks for a series.</summary>
/// <param name="Order">The number of its coefficients, at least 1.</param>
/// <param name="Inflation">The variance of a long sum, over that of as many independent values.</param>
/// <param name="MeanLag">How long a shock lasts. A slow wander under much noise has a long one, but little inflation.</param>
/// <param name="Criterion">n ln(the unexplained variance) + 2 × the order.</param>
internal readonly record struct Autoregression(int Order, double Inflation, double MeanLag, double Criterion)
{
    private const int HighestOrder = 60;

    public static Autoregression Of(double[] series, CancellationToken token)
    {
        double squares = Vectors.Dot(series, series);
        if (!(squares > 1e-18 * series.Length))
        {
            return new(1, 1, 0, double.NegativeInfinity);
        }

        Autoregression best = OfLags(series, squares, token);
        for (double rest = 0.5; rest * series.Length > 10; rest /= 1.5)
        {
            token.ThrowIfCancellationRequested();
            best = UnderNoise(series, squares, 1 - rest) is Autoregression wander && wander.Criterion < best.Criterion ? wander : best;
        }

        return best;
    }

    // A wander of order 1 under independent noise is y = φ y′ + e − θ e′, where a prime is the value before. Given θ, that is a
    // plain regression of the smoothed series on its last value. Lags alone would need dozens to describe it.
    private static Autoregression? UnderNoise(double[] series, double squares, double theta)
    {
        double smoothed = 0;
        double before = 0;
        double across = 0;
        foreach (double value in series)
        {
            before += smoothed * smoothed;
            across += smoothed * (value + (theta * smoothed));
            smoothed = value + (theta * smoothed);
        }

        int n = series.Length;
        double phi = Math.Min(across / before, 1 - (1.0 / n));
        double unexplained = (before * (1 + (phi * phi))) + (smoothed * smoothed) - (2 * phi * across);
        double inflation = Math.Pow((1 - theta) / (1 - phi), 2) * unexplained / squares;
        return phi > theta && unexplained > 0 ? new(2, inflation, phi / (1 - phi), (n * Math.Log(unexplained / n)) + 4) : null;
    }

    // Durbin and Levinson's recursion. Each partial correlation k multiplies the inflation by (1 + k)/(1 − k).
    private static Autoregression OfLags(double[] series, double squares, CancellationToken token)
    {
        int n = series.Length;
        int highest = Math.Clamp((int)(Math.Sqrt(n) / 3), 1, HighestOrder);
        var correlations = new double[highest + 1];
        double[] coefficients = [];
        double unexplained = 1;
        double inflation = 1;
        var best = new Autoregression(1, 1, 0, double.PositiveInfinity);
        for (int order = 1; order <= highest; order++)
        {
            token.ThrowIfCancellationRequested();
            correlations[order] = Vectors.Dot(series.AsSpan(order), series.AsSpan(0, n - order)) / squares;
            double[] earlier = coefficients;
            double expected = earlier.Select((coefficient, i) => coefficient * correlations[order - 1 - i]).Sum();
            double partial = Math.Clamp((correlations[order] - expected) / unexplained, -1 + 1e-9, 1 - 1e-9);
            coefficients = [.. earlier.Select((coefficient, i) => coefficient - (partial * earlier[^(i + 1)])), partial];
            unexplained *= 1 - (partial * partial);
            inflation *= (1 + partial) / (1 - partial);
            double criterion = (n * Math.Log(unexplained * squares / n)) + (2 * order);
            if (criterion < best.Criterion)
            {
                double meanLag = coefficients.Select((coefficient, i) => (i + 1) * coefficient).Sum() / (1 - coefficients.Sum());
                best = new(order, inflation, Math.Max(meanLag, (inflation - 1) / 2), criterion);
            }
        }

        return best;
    }
}
