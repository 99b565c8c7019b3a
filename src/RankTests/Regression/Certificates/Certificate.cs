using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Checks an answer for one τ against the model's own rows, by the duality theorem. It uses nothing of the solvers.</summary>
/// <remarks>Every comparison is written so that a NaN fails it.</remarks>
internal static class Certificate
{
    // How far X′a may be from its target, as a share of the most that it could be.
    private const double ConstraintTolerance = 1e-10;

    /// <summary>For the case that every method has failed its check.</summary>
    public static InvalidOperationException Failure() =>
        new("No solution of this regression passed its check, so none is returned. This is a fault in RankTests.");

    /// <summary>Whether the scores lie in [0, 1], meet the constraints, and leave no duality gap to the plane.</summary>
    /// <param name="model">The rows.</param>
    /// <param name="constraints">The right-hand side.</param>
    /// <param name="plane">The coefficients of the intercept and the rescaled columns, for the rescaled response.</param>
    /// <param name="scores">One for each row of the model.</param>
    /// <param name="slack">How far beyond rounding a row may be from the plane and still count as on it.</param>
    /// <param name="token">Cancels the work.</param>
    public static bool ProvesOptimal(
        LinearModel model,
        Constraints constraints,
        double[] plane,
        double[] scores,
        double slack,
        CancellationToken token) =>
        AreShares(scores)
        && Meets(model, scores, 1 - constraints.Tau, constraints.Shift, ConstraintTolerance, token)
        && LeavesNoGap(model, plane, scores, slack, token);

    /// <summary>Whether a direction d shows that no scores meet the constraints: c′d is less than the least that a′Xd can be.</summary>
    public static bool ProvesInfeasible(LinearModel model, Constraints constraints, double[] direction, CancellationToken token)
    {
        double margin = direction.Zip(constraints.Shift, (d, shift) => d * shift).Sum();
        using var rises = new Scratch<double>(model.Rows);
        using var terms = new Scratch<double>(model.Rows);
        Fit(model, direction, rises.Span, terms.Span, token);
        for (int row = 0; row < model.Rows; row++)
        {
            double rise = model.Weights[row] * rises.Span[row];
            margin += rise > 0 ? (1 - constraints.Tau) * rise : -constraints.Tau * rise;
        }

        return margin < 0;
    }

    /// <summary>Whether scores integrated over τ are orthogonal to the model's columns, as the constraints make them.</summary>
    /// <param name="model">The rows.</param>
    /// <param name="scores">One for each.</param>
    /// <param name="spread">The standard deviation of the score function.</param>
    /// <param name="token">Cancels the work.</param>
    public static bool ProvesOrthogonal(LinearModel model, double[] scores, double spread, CancellationToken token)
    {
        double mean = Vectors.Dot(scores, model.Weights) / model.TotalWeight;
        return Meets(model, scores, mean, new double[model.Width], 1e-7 * (spread + scores.Max(Math.Abs)), token);
    }

    private static bool AreShares(double[] scores)
    {
        bool inside = true;
        foreach (double a in scores)
        {
            inside &= a >= 0 & a <= 1;
        }

        return inside;
    }

    // X′W(a − level) = shift.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Meets(LinearModel model, double[] scores, double level, double[] shift, double tolerance, CancellationToken token)
    {
        using var room = new Scratch<double>(checked(2 * model.Rows));
        Span<double> excesses = room.Span[..model.Rows];
        Span<double> products = room.Span[model.Rows..];
        double[] weights = model.Weights;
        for (int row = 0; row < scores.Length; row++)
        {
            excesses[row] = weights[row] * (scores[row] - level);
        }

        bool meets = Math.Abs(Vectors.Sum(excesses) - shift[0]) <= tolerance * model.TotalWeight;
        for (int c = 0; meets && c < model.Regressors.Length; c++)
        {
            token.ThrowIfCancellationRequested();
            double[] values = model.Regressors[c].Values;
            int[]? rows = model.Regressors[c].Rows;
            double sum = Vectors.Dot(values, rows is null ? excesses : Indexing.Gather(excesses, rows));
            ReadOnlySpan<double> weighted = values;
            if (model.IsWeighted)
            {
                products.Clear();
                Vectors.AddProducts(values, rows is null ? weights : Indexing.Gather(weights, rows), products);
                weighted = products[..values.Length];
            }

            meets = Math.Abs(sum - shift[c + 1]) <= tolerance * Math.Sqrt(model.TotalWeight * Vectors.Dot(values, weighted));
        }

        return meets;
    }

    // For feasible scores the duality gap is Σ r₊(1 − a) + r₋ a over the residuals r. No term is negative, and each must be rounding.
    // One bound on their sum would let a gross outlier hide an error in the other rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool LeavesNoGap(LinearModel model, double[] plane, double[] scores, double slack, CancellationToken token)
    {
        ResponseScale scale = model.Scale;
        using var room = new Scratch<double>(checked(2 * model.Rows));
        Span<double> fitted = room.Span[..model.Rows];
        Span<double> terms = room.Span[model.Rows..];
        Fit(model, plane, fitted, terms, token);
        double meanSize = 0;
        foreach (double value in fitted)
        {
            meanSize += Math.Abs(value);
        }

        double allowed = slack + (1e-11 * scale.Typical) + (8 * Math.Sqrt(model.Width) * scale.Tolerance) + (4e-13 * meanSize / model.Rows);
        for (int row = 0; row < fitted.Length; row++)
        {
            double residual = scale.Apply(model.Y[row]) - fitted[row];
            double gap = double.MaxNative(residual * (1 - scores[row]), -residual * scores[row]);
            if (!(gap <= allowed + (1e-11 * Math.Abs(fitted[row])) + (1e-14 * terms[row])))
            {
                return false;
            }
        }

        return double.IsFinite(meanSize);
    }

    // Σ xⱼβⱼ and Σ |xⱼβⱼ| for each row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fit(LinearModel model, double[] plane, Span<double> fitted, Span<double> terms, CancellationToken token)
    {
        fitted.Fill(plane[0]);
        terms.Fill(Math.Abs(plane[0]));
        for (int c = 0; c < model.Regressors.Length; c++)
        {
            token.ThrowIfCancellationRequested();
            double[] values = model.Regressors[c].Values;
            int[]? rows = model.Regressors[c].Rows;
            double slope = plane[c + 1];
            int k = 0;
            for (; rows is null && k <= values.Length - Vector<double>.Count; k += Vector<double>.Count)
            {
                Vector<double> term = slope * new Vector<double>(values, k);
                (new Vector<double>(fitted[k..]) + term).CopyTo(fitted[k..]);
                (new Vector<double>(terms[k..]) + Vector.Abs(term)).CopyTo(terms[k..]);
            }

            for (; k < values.Length; k++)
            {
                int row = rows is null ? k : rows[k];
                fitted[row] += slope * values[k];
                terms[row] += Math.Abs(slope * values[k]);
            }
        }
    }
}
