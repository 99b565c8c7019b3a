using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The power that the lack-of-fit and regression tests approach in large samples, against effects of the order of 1/√n.</summary>
/// <remarks>Against larger effects it is too hopeful; <see cref="SimulatedPower"/> gives the power at any size.</remarks>
public static class LimitingPower
{
    // The coefficients of a shape come from this many points, and this many of them are used.
    private const int Points = 1 << 15;
    private const int Terms = 500;

    /// <summary>The power of <see cref="RankTests.OrderSelection"/>: Theorem 2.2 of Hart for ranks, and his (2.7) for raw data.</summary>
    /// <param name="size">The number of evenly spaced responses, from 1 to 10⁹.</param>
    /// <param name="shape">The mean response at each position from 0 to 1. Its first 500 cosine coefficients count.</param>
    /// <param name="errors">The distribution of the errors, in the same unit.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The power.</returns>
    /// <exception cref="ArgumentException">
    /// An argument or setting is out of its range, the shape is not finite, or the theorem does not cover these errors.
    /// </exception>
    public static double OrderSelection(
        long size,
        Func<double, double> shape,
        IContinuousDistribution errors,
        OrderSelectionPowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        PowerCurves.CheckSize(size, nameof(size));
        ArgumentNullException.ThrowIfNull(shape);
        var law = ErrorLaw.Of(errors, cancellationToken);
        double efficacy = Covered(options.Scores switch
        {
            SeriesScores.Ranks => Efficacy.OfWilcoxon(law),
            SeriesScores.Normal => Efficacy.OfNormalScores(law),
            _ => double.IsFinite(law.Deviation) ? 1 / law.Deviation : double.NaN,
        });

        double[] means = [.. Enumerable.Range(0, Points).Select(i => shape((i + 0.5) / Points))];
        if (!Array.TrueForAll(means, double.IsFinite))
        {
            throw new ArgumentException("shape is NaN or infinite somewhere between 0 and 1.", nameof(shape));
        }

        double[] drifts =
            [.. CosineCoefficients.Of(means, cancellationToken)[1..(Terms + 1)].Select(c => c * efficacy * Math.Sqrt(2.0 * size))];
        return DriftingSquares.Crossing(drifts, Quantiles.Of(OrderSelectionLimit.UpperTail, options.Alpha), cancellationToken);
    }

    /// <summary>The power of <see cref="RankTests.RegressionRankScore"/>: a noncentral χ², (2.11) of Gutenbrunner et al. (1992).</summary>
    /// <param name="nuisance">The planned nuisance columns; <c>[]</c> for none.</param>
    /// <param name="tested">The planned columns to test.</param>
    /// <param name="slopes">The true slope of each tested column.</param>
    /// <param name="errors">The distribution of the errors, in the unit of the response.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a test at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The power.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are too few rows, a setting is invalid,
    /// or the theorem does not cover these errors.
    /// </exception>
    public static double RegressionRankScore(
        Columns nuisance,
        Columns tested,
        ReadOnlySpan<double> slopes,
        IContinuousDistribution errors,
        RegressionPowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        int[] rows = CompleteRows.OfTables(policy: null, finite: true, (tested, nameof(tested)));
        CompleteRows.Of(new double[rows.Length], NaNPolicy.Throw, (nuisance, nameof(nuisance)));
        Arguments.CheckSameLength(tested.Values.Length, "A row of tested", slopes.Length, nameof(slopes));
        Arguments.CheckFinite(slopes, nameof(slopes));
        if (rows.Length < nuisance.Values.Length + slopes.Length + 2)
        {
            throw new ArgumentException($"tested has {rows.Length} rows, which leave no residual for this many columns.", nameof(tested));
        }

        var effect = new double[rows.Length];
        for (int c = 0; c < slopes.Length; c++)
        {
            Vectors.AddScaled(tested.Values[c], slopes[c], effect);
        }

        if (!Array.TrueForAll(effect, double.IsFinite))
        {
            throw new ArgumentException("The effect of these slopes overflows. Rescale the data.", nameof(slopes));
        }

        // nβ′Qβ is the sum of squares that the nuisance leaves of the effect.
        var model = new LinearModel(effect, nuisance, new(rows, null, WeightKind.Counts, 0), nameof(nuisance), cancellationToken);
        model.Extend(model.Basis(cancellationToken), model.Testable(tested, cancellationToken), cancellationToken);
        double unit = Standardisation.Of(effect).Unit;
        double length = Math.Sqrt(model.Residuals(cancellationToken).Sum(residual => residual * residual)) * unit;
        double efficacy = Covered(Efficacy.Of(ErrorLaw.Of(errors, cancellationToken), options.Test, cancellationToken));
        int freedom = slopes.Length;
        double critical = Quantiles.Of(x => Tails.ChiSquared(x, freedom), options.Alpha);
        return Tails.NoncentralChiSquared(critical, freedom, efficacy == 0 ? 0 : Math.Pow(efficacy * length, 2));
    }

    private static double Covered(double efficacy, string parameter = "errors") => double.IsFinite(efficacy)
        ? efficacy
        : throw new ArgumentException(
            "There is no limiting power for these errors and scores: the variance or the efficacy is infinite. Use SimulatedPower.",
            parameter);
}
