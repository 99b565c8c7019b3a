using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A fit of <see cref="HomogeneityRegression"/>, which can give the statistic at any slopes. Immutable and thread-safe.</summary>
/// <remarks>Slopes are listed and numbered as in <see cref="HomogeneityRegressionResult.Slopes"/>.</remarks>
public sealed class HomogeneityFit
{
    private readonly BlockModel model;
    private readonly BlockNull law;

    // The critical value with room for rounding; infinite if there is none.
    private readonly double ceiling;

    internal HomogeneityFit(BlockModel model, int omitted, HomogeneityRegressionOptions options, CancellationToken token)
    {
        var finder = new SlopeFinder(model, options, token);
        double[]? slopes;
        while ((slopes = finder.Minimum()) is null)
        {
            model = model with { Order = null };
            finder = new(model, options, token);
        }

        this.model = model;
        double[] intercepts = [.. model.Y.Select((_, response) => Selection.Median(model.Residuals(slopes, response)))];
        CheckOverflow(intercepts, "y");
        options.Progress?.Report(0.3);

        var checkpoint = new Checkpoint(RisingProgress.Of(options.Progress, from: 0.3, to: 0.7), token);
        var own = new BlockNull(model.Statistic, model.OrderAt(slopes, token)!, options, checkpoint);
        double statistic = own.Observed;
        law = Safest(own, Math.Min(own.Test(statistic).P.Value, 1 - options.Level), finder.MoreTied(slopes), options, token);
        Significance significance = law.Test(statistic);
        (double Value, double Ceiling)? critical = law.Critical(1 - options.Level);
        ceiling = critical?.Ceiling ?? double.PositiveInfinity;
        Result = new(significance)
        {
            Statistic = statistic,
            Slopes = slopes,
            Intercepts = intercepts,
            IsProven = finder.Sweeps,
            Region = finder.Region(slopes, ceiling) with { Level = options.Level, CriticalValue = critical?.Value },
            Blocks = model.Statistic.Blocks.Sizes.Length,
            Size = model.Rows,
            Omitted = omitted,
        };
        options.Progress?.Report(1);
    }

    /// <summary>The estimate, the test of the model and the confidence region, as a record that can be stored.</summary>
    public HomogeneityRegressionResult Result { get; }

    /// <summary>The statistic of each permutation of the residuals, for a histogram.</summary>
    /// <remarks>Where the fit did without permutations, the first reading draws them, which takes about a second for 20,000 rows.</remarks>
    public IReadOnlyList<double> NullSample => law.Values.AsReadOnly();

    /// <summary>The statistic of the residuals from some slopes.</summary>
    /// <param name="slopes">A finite value for each slope.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic.</returns>
    /// <exception cref="ArgumentException">The number of slopes is wrong, one is not finite, or the residuals overflow.</exception>
    public double StatisticAt(IEnumerable<double> slopes, CancellationToken cancellationToken = default)
    {
        double[] given = Finite(slopes, cancellationToken);
        Arguments.CheckSameLength(model.Slopes, "The estimate", given.Length, nameof(slopes));
        return Evaluate(given, nameof(slopes), cancellationToken);
    }

    /// <summary>Whether some slopes lie in the confidence region.</summary>
    /// <returns>True if their statistic is at most the critical value.</returns>
    /// <inheritdoc cref="StatisticAt"/>
    public bool Contains(IEnumerable<double> slopes, CancellationToken cancellationToken = default) =>
        StatisticAt(slopes, cancellationToken) <= ceiling;

    /// <summary>The statistic as one slope moves, with any others at their estimates.</summary>
    /// <param name="values">The values of that slope.</param>
    /// <param name="slope">Which slope moves.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic at each value.</returns>
    /// <exception cref="ArgumentException">There is no such slope, a value is not finite, or the residuals overflow.</exception>
    public double[] Curve(IEnumerable<double> values, int slope = 0, CancellationToken cancellationToken = default)
    {
        CheckSlope(slope, nameof(slope));
        double[] slopes = [.. Result.Slopes];
        return Array.ConvertAll(Finite(values, cancellationToken), value =>
        {
            slopes[slope] = value;
            return Evaluate(slopes, nameof(values), cancellationToken);
        });
    }

    /// <summary>The statistic over a grid of two slopes, with any others at their estimates.</summary>
    /// <param name="firstValues">The values of one slope.</param>
    /// <param name="secondValues">The values of the other.</param>
    /// <param name="first">Which slope takes the first values.</param>
    /// <param name="second">Which takes the second.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, with a row for each of the first values and a column for each of the second.</returns>
    /// <exception cref="ArgumentException">
    /// These are not two slopes of the fit, a value is not finite, or the residuals overflow.
    /// </exception>
    public double[,] Surface(
        IEnumerable<double> firstValues,
        IEnumerable<double> secondValues,
        int first = 0,
        int second = 1,
        CancellationToken cancellationToken = default)
    {
        double[] rows = Finite(firstValues, cancellationToken);
        double[] columns = Finite(secondValues, cancellationToken);
        CheckSlope(first, nameof(first));
        CheckSlope(second, nameof(second));
        ArgumentOutOfRangeException.ThrowIfEqual(second, first);
        double[] slopes = [.. Result.Slopes];
        var surface = new double[rows.Length, columns.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                slopes[first] = rows[i];
                slopes[second] = columns[j];
                surface[i, j] = Evaluate(slopes, nameof(firstValues), cancellationToken);
            }
        }

        return surface;
    }

    /// <summary>The line of <see cref="Result"/>.</summary>
    public override string ToString() => Result.ToString();

    private static double[] Finite(
        IEnumerable<double> values,
        CancellationToken token,
        [CallerArgumentExpression(nameof(values))] string parameter = "")
    {
        double[] given = Sequences.AsSpan(values, token, parameter).ToArray();
        Arguments.CheckFinite(given, parameter);
        return given;
    }

    private static void CheckOverflow(double[] values, string parameter)
    {
        if (!Array.TrueForAll(values, double.IsFinite))
        {
            throw DataFault.Of("The residuals overflow. Rescale the data.", parameter);
        }
    }

    // Ties raise the statistic. Discrete errors tie at the true slopes, and the minimum may lie just beside those, with the ties broken.
    // So slopes with more ties lend their permutation distribution, if it lies higher and does not reject them.
    private BlockNull Safest(
        BlockNull own,
        double level,
        IEnumerable<double[]> rivals,
        HomogeneityRegressionOptions options,
        CancellationToken token)
    {
        foreach (double[] slopes in rivals)
        {
            var rival = new BlockNull(model.Statistic, model.OrderAt(slopes, token)!, options, token);
            if (rival.Test(rival.Observed).P.Value > level && rival.Mean > own.Mean)
            {
                return rival;
            }
        }

        return own;
    }

    private double Evaluate(double[] slopes, string parameter, CancellationToken token)
    {
        double statistic = model.StatisticAt(slopes, token);
        CheckOverflow([statistic], parameter);
        return statistic;
    }

    private void CheckSlope(int slope, string parameter)
    {
        if (slope < 0 || slope >= model.Slopes)
        {
            throw new ArgumentOutOfRangeException(parameter, slope, $"The fit has {model.Slopes} slopes, numbered from 0.");
        }
    }
}
