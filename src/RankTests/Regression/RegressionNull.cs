using System.Diagnostics;

namespace RankTests;

/// <summary>T when the tested columns have no effect.</summary>
/// <param name="basis">The null model's columns, then the tested ones.</param>
/// <param name="nuisance">How many belong to the null model.</param>
/// <param name="scores">The scores.</param>
/// <param name="largest">The value of T if the tested columns explained all that the null model leaves of the scores.</param>
/// <param name="token">Cancels the preparation of a simulation.</param>
internal readonly struct RegressionNull(ColumnBasis basis, int nuisance, double[] scores, double largest, CancellationToken token)
    : INullModel
{
    public bool HasInformation => largest > 0;

    public double LogArrangements => Logarithms.OfFactorial(scores.Length);

    public NullLaw Law => NullLaw.Unknown(IsCrowded(nuisance, scores.Length) ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic);

    public Cost ExactCost => Cost.Unbounded;

    public string ExactLimit => throw new UnreachableException("The options refuse an exact p-value.");

    public static bool Simulates(PValueMethod method, LinearModel model) =>
        method == PValueMethod.MonteCarlo || (method == PValueMethod.Auto && IsCrowded(model.Width, model.Rows));

    public ITails Exact(Checkpoint checkpoint) => throw new UnreachableException("The options refuse an exact p-value.");

    public Chance Asymptotic(Extremes extremes) => Tails.ChiSquared(extremes.High, basis.Count - nuisance);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        // Rows that the null model cannot tell apart stand in the caller's order, so sort them by the tested columns too.
        int first = nuisance;
        double scale = largest;
        double[][] columns = basis.OrthonormalColumns(token);
        int[] order = RowOrder.Of(columns, token);
        columns = [.. columns[1..].Select(column => Indexing.Gather(column, order))];
        double mean = scores.Average();
        double[] centred = [.. scores.Select(score => score - mean)];
        return Simulation.Run(() => new Permutations(centred, columns, first - 1, scale), extremes, settings, checkpoint);
    }

    // With many nuisance columns for the rows, as with small blocks, the χ² law rejects up to twice too often.
    private static bool IsCrowded(int columns, int rows) => columns >= 10 && 10 * columns > rows;

    // Permuted scores are no longer orthogonal to the nuisance columns, so T is taken as a share of what those leave.
    private sealed class Permutations(double[] centred, double[][] columns, int nuisance, double largest) : Resampler(centred)
    {
        private readonly double squares = Vectors.Dot(centred, centred);

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            random.Shuffle(Scores.AsSpan(), Scores.Length - 1, token);
            double residual = squares;
            double explained = 0;
            for (int k = 0; k < columns.Length; k++)
            {
                double product = Vectors.Dot(Scores, columns[k]);
                double part = product * product / Scores.Length;
                (residual, explained) = k < nuisance ? (residual - part, explained) : (residual, explained + part);
            }

            return residual > 1e-12 * squares ? largest * explained / residual : 0;
        }
    }
}
