namespace RankTests;

/// <summary>How much a series' memory inflates the variance of long sums, and how well that is known.</summary>
/// <remarks>
/// An <see cref="Autoregression"/> gives the inflation v. For order 1 and lag-1 correlation r, v is (1 + r)/(1 − r). Fitting q parameters
/// to n times makes r too small, so it becomes (nr + q)/(n − q − 2). A higher order is corrected as the r that has its mean lag would be.
/// A statistic z/√v then has about Student's law.
/// </remarks>
/// <param name="Inflation">v, which is at least 1.</param>
/// <param name="DegreesOfFreedom">Those of Student's law.</param>
internal readonly record struct Persistence(double Inflation, double DegreesOfFreedom)
{
    private const int FewestTimes = 10;

    /// <summary>That of independent values.</summary>
    public static Persistence None => new(1, double.PositiveInfinity);

    /// <summary>Only the default and the limit law have a meaning, since no rearrangement keeps the memory.</summary>
    public static void CheckMethod(PValueMethod method, string parameter)
    {
        if (method is not (PValueMethod.Auto or PValueMethod.Asymptotic))
        {
            throw new ArgumentException(
                $"PValueMethod.{method} takes the values to be independent. With SerialCorrelation, use PValueMethod.Auto.",
                parameter);
        }
    }

    /// <summary>Writes each value's mid-rank over one more than their number, less ½.</summary>
    public static void WriteScores(ReadOnlySpan<double> values, Span<double> scores, CancellationToken token)
    {
        using var ranked = RankedSample.ByPosition(values, token);
        ranked.WriteRanks(scores, TieMethod.Average, token);
        foreach (ref double score in scores)
        {
            score = (score / (values.Length + 1)) - 0.5;
        }
    }

    /// <param name="residuals">Rank scores in the order of time, less what was fitted to them.</param>
    /// <param name="cells">The numbers of them that share each time.</param>
    /// <param name="parameters">What the fit counts as.</param>
    /// <param name="token">Cancels the work.</param>
    public static Persistence Of(ReadOnlySpan<double> residuals, TiePattern cells, double parameters, CancellationToken token)
    {
        if (cells.Groups < FewestTimes)
        {
            throw DataFault.Of($"SerialCorrelation needs {FewestTimes} times or more, but y has {cells.Groups}.", "y");
        }

        double n = cells.Groups;
        (double[] series, double ofSharing, double doubt) = TimeEffects.Of(residuals, cells);
        var fit = Autoregression.Of(series, token);
        double correlation = ((n * fit.MeanLag / (1 + fit.MeanLag)) + parameters) / Math.Max(1, n - parameters - 2);
        double length = correlation < (n - 1) / (n + 1) ? (1 + correlation) / (1 - correlation) : n;
        double inflation = fit.Inflation * length / (1 + (2 * fit.MeanLag));
        inflation *= cells.HasTies ? ofSharing * n / Math.Max(1, n - parameters) : 1;

        // Each further lag is one more thing to estimate, and a memory that shows only in rare values is known from few of them.
        double squares = Vectors.Dot(series, series);
        double kurtosis = squares > 0 ? (series.Sum(value => value * value * value * value) * n / squares / squares) - 3 : 0;
        double cost = Math.Max(1, length) + (2 * (fit.Order - 1)) + (1.5 * Math.Clamp(correlation, 0, 1) * Math.Max(0, kurtosis));
        return new(Math.Max(1, inflation), Math.Max(1, (1 / ((cost / n) + doubt)) - 2));
    }

    /// <summary>The same for scores that may follow a line, given their times' ranks. They become its residuals.</summary>
    public static Persistence AboutLine(Span<double> scores, TiePattern cells, CancellationToken token)
    {
        double[] times = cells.CentredMidRanks();
        Vectors.AddScaled(times, -Vectors.Dot(times, scores) / cells.SumOfSquares(), scores);
        return Of(scores, cells, parameters: 2, token);
    }

    /// <summary>A p-value of a discounted statistic is an approximation, however its tail was found.</summary>
    public static Significance AsApproximation(Significance found) => new(found.P, PValueMethod.Asymptotic) { IsBound = found.IsBound };

    /// <summary>An inflation for a result's line, if there is one.</summary>
    public static string Show(double? inflation) => inflation is double known ? $", inflation = {Text.Number(known, 3)}" : "";

    /// <summary>The standard normal value that is as surprising as z is in a series with this memory.</summary>
    public double Discounted(double z) => this == None
        ? z
        : Math.CopySign(Quantiles.Normal(Tails.Student(Math.Abs(z) / Math.Sqrt(Inflation), DegreesOfFreedom)), z);

    /// <summary>
    /// The same for a sum that is made of few jumps. A burst may go on by repeating itself, which costs less at each step than a rare
    /// value does afresh, so the evidence grows no faster than that.
    /// </summary>
    /// <param name="z">The normal value that is as surprising among independent values.</param>
    /// <param name="jumps">The number of jumps.</param>
    /// <param name="rarity">One over the chance of the first.</param>
    public double Discounted(double z, double jumps, double rarity)
    {
        double repeats = (Inflation - 1) / (Inflation + 1);
        return Inflation > 1 ? Math.Min(Discounted(z), Math.Sqrt(2 * (Math.Log(rarity) - (jumps * Math.Log(repeats))))) : Discounted(z);
    }

    /// <summary>The z that has an upper tail in such a series.</summary>
    public double Critical(double tail) =>
        this == None ? Quantiles.Normal(tail) : Math.Sqrt(Inflation) * Quantiles.Student(tail, DegreesOfFreedom);
}
