namespace RankTests;

/// <summary>
/// The variance of a sum of weighted rank scores, when the rows' errors differ in density or their weights are no counts.
/// </summary>
/// <remarks>
/// The sum Σ w z b is that of Σ w z̃ b for any z̃ that differs from z by a combination of the model's columns. Fitting the model
/// leaves no trace in it if z̃ is the residual under the weights w f, where f is a row's density at the plane.
/// </remarks>
internal sealed class Sandwich
{
    private readonly LinearModel model;

    /// <param name="model">The rows.</param>
    /// <param name="densities">Each row's f, in any unit; null for what the kind of weights implies.</param>
    /// <param name="token">Cancels the work.</param>
    public Sandwich(LinearModel model, double[]? densities, CancellationToken token)
    {
        this.model = model;
        densities ??= model.Kind == WeightKind.Precision ? model.Weights : null;
        if (densities is null && model.Origin < 0)
        {
            Basis = model.Basis(token);
            return;
        }

        double[] weights = [.. model.Weights.Select((weight, row) => weight * (densities?[row] ?? 1))];
        if (model.Origin >= 0)
        {
            // Least squares passes through a row only in the limit.
            weights[model.Origin] = 0;
            weights[model.Origin] = 1e20 * Vectors.Sum(weights);
        }

        Basis = model.BasisUnder(weights, token);
    }

    /// <summary>The model's columns, orthogonal under the weights w f.</summary>
    public ColumnBasis Basis { get; }

    /// <summary>What the score of one observation in each row adds to the sum, given z̃.</summary>
    public double[] Influence(double[] residuals) =>
        model.Kind == WeightKind.Counts ? residuals : [.. residuals.Zip(model.Weights, (residual, weight) => weight * residual)];

    /// <summary>What the test of h′β = b makes of the scores.</summary>
    /// <returns>
    /// The multiple of h by which X′Wb must move for the test's sum to move by the deviation of one score; and the sums of the third and
    /// fourth powers of the influences, when that of their squares is 1.
    /// </returns>
    public (double Shift, double Cubes, double FourthPowers) Of(double[] h, CancellationToken token)
    {
        // z̃ is a multiple of X (X′WFX)⁻¹h.
        PreciseVector row = Basis.OrthonormalRow(h);
        double[] influence = Influence(Basis.Combination(row, token));
        double[] counts = model.Counts;
        double squares = 0;
        double cubes = 0;
        double fourthPowers = 0;
        for (int i = 0; i < influence.Length; i++)
        {
            double square = counts[i] * influence[i] * influence[i];
            squares += square;
            cubes += square * influence[i];
            fourthPowers += square * influence[i] * influence[i];
        }

        return (Math.Sqrt(squares) / row.Dot(row).Value, cubes / squares / Math.Sqrt(squares), fourthPowers / squares / squares);
    }
}
