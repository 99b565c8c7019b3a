namespace RankTests;

/// <summary>Reduces R′β = r to the form β₂ = 0 (Gutenbrunner et al., remark in section 2).</summary>
/// <remarks>
/// Gauss-Jordan elimination solves the restrictions for some of the slopes: β₂ = r̃ − Aβ₁. The null model is then y − X₂r̃ on X₁ − X₂A.
/// It spans the same space as the paper's orthogonal complement, but does not mix columns that the hypothesis leaves alone.
/// </remarks>
internal static class LinearHypothesis
{
    public static (LinearModel Model, Columns Tested) Reduce(
        ReadOnlySpan<double> y,
        Columns x,
        Columns contrasts,
        ReadOnlySpan<double> values,
        RegressionRankScoreOptions options,
        CancellationToken token)
    {
        ModelRows taken = ModelRows.Of(y, options.NaNPolicy, (x, nameof(x))).Weighted(options, y.Length);
        int[] rows = taken.Kept;
        var full = new LinearModel(y, x, taken, nameof(x), token);

        // A collinear column is named here, while the columns are still the caller's.
        _ = full.Basis(token);
        double[][] equations = Equations(full, contrasts, values);
        double[] sizes = [.. x.Values.Select(column => rows.Max(row => Math.Abs(column[row])))];
        int[] solved = Eliminate(equations, sizes, nameof(contrasts));

        double[] Substituted(ReadOnlySpan<double> column, int place)
        {
            double[] result = column.ToArray();
            for (int e = 0; e < equations.Length; e++)
            {
                SmallVector.Add(result, -equations[e][place], x.Values[solved[e]]);
            }

            return rows.All(row => double.IsFinite(result[row]))
                ? result
                : throw DataFault.Of("Substituting the hypothesis overflows. Rescale the data.", nameof(contrasts));
        }

        Columns nuisance = [.. Enumerable.Range(0, sizes.Length).Except(solved).Select(c => Substituted(x.Values[c], c))];
        var model = new LinearModel(Substituted(y, sizes.Length), nuisance, taken, nameof(x), token, full.Magnitude());

        // A tested slope is R′β − r over its weight in R, and a one-sided test is of R′β itself.
        int sign = Math.Sign(contrasts.Values[0][solved[0]]);
        return (model, solved.Length == 1 ? [x.Values[solved[0]].Select(value => sign * value)] : [.. solved.Select(c => x.Values[c])]);
    }

    // Each contrast followed by its value.
    private static double[][] Equations(LinearModel model, Columns contrasts, ReadOnlySpan<double> values)
    {
        ArgumentNullException.ThrowIfNull(contrasts);
        Arguments.CheckNotEmpty(contrasts.Values.Length, nameof(contrasts));
        Arguments.CheckFinite(values, nameof(values));
        foreach ((int c, double[] weights) in contrasts.Values.Index())
        {
            string? fault =
                weights.Length != model.GivenColumns
                    ? $"has {weights.Length} weights, but x has {model.GivenColumns} columns (a matrix needs a column per contrast)"
                : !Array.TrueForAll(weights, double.IsFinite) ? "has a weight that is not finite"
                : model.OwnIntercept >= 0 && weights[model.OwnIntercept] != 0 ? "involves the intercept, which ranks cannot test"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"Column {c} of contrasts {fault}.", nameof(contrasts));
            }
        }

        Arguments.CheckSameLength(contrasts.Values.Length, nameof(contrasts), values.Length, nameof(values));
        return [.. contrasts.Values.Zip(values.ToArray(), (weights, value) => (double[])[.. weights, value])];
    }

    // Returns the slope that each equation is solved for: that with the largest weight once the columns are brought to one size.
    private static int[] Eliminate(double[][] equations, double[] sizes, string parameter)
    {
        var solved = new int[equations.Length];
        foreach ((int e, double[] equation) in equations.Index())
        {
            solved[e] = Enumerable.Range(0, sizes.Length).Where(c => equation[c] != 0).DefaultIfEmpty(-1)
                .MaxBy(c => c < 0 ? 0 : Math.Abs(equation[c]) / sizes[c]);
            if (solved[e] < 0)
            {
                throw new ArgumentException($"Column {e} of contrasts is zero, or a combination of those before it.", parameter);
            }

            double pivot = equation[solved[e]];
            foreach (ref double entry in equation.AsSpan())
            {
                entry /= pivot;
            }

            foreach (double[] other in equations.Where(other => other != equation))
            {
                double factor = other[solved[e]];
                for (int c = 0; c < other.Length; c++)
                {
                    // What is left after all the digits cancel is rounding.
                    double entry = other[c] - (factor * equation[c]);
                    other[c] = Math.Abs(entry) <= 1e-12 * Math.Abs(other[c]) ? 0 : entry;
                }
            }
        }

        return solved;
    }
}
