using System.Diagnostics;

namespace RankTests;

/// <summary>T, or its signed root, when the tested columns have no effect.</summary>
/// <param name="evidence">The statistic, and what it was made from.</param>
/// <param name="token">Cancels the preparation of a simulation.</param>
internal readonly struct RegressionNull(Evidence evidence, CancellationToken token) : INullModel
{
    public bool HasInformation => evidence.Largest > 0;

    public double LogArrangements => Logarithms.OfFactorial(evidence.Model.Size);

    public NullLaw Law => Stratified ?? (NullLaw)new RegressionLaw(evidence, token);

    public Cost ExactCost => Cost.Unbounded;

    public string ExactLimit => throw new UnreachableException("The options refuse an exact p-value.");

    private StratifiedLaw? Stratified =>
        evidence.Tested.SpreadTau is null && evidence.Scored.Strata(token) is ScoreStrata strata ? new(evidence, strata, token) : null;

    public ITails Exact(Checkpoint checkpoint) => throw new UnreachableException("The options refuse an exact p-value.");

    public Chance Asymptotic(Extremes extremes) => evidence.LimitLaw(extremes.High);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        if (Stratified is StratifiedLaw law)
        {
            return law.Resample(extremes, settings, checkpoint);
        }

        if (!evidence.Tested.IsPlain || evidence.Model.IsWeighted)
        {
            return new RegressionLaw(evidence, token).Resample(extremes, settings, checkpoint);
        }

        // Rows that the null model cannot tell apart stand in the caller's order, so sort them by the tested columns too.
        Evidence observed = evidence;
        double[][] columns = evidence.Tested.Extended.OrthonormalColumns(token);
        int[] order = RowOrder.Of(columns, token);
        columns = [.. columns[1..].Select(column => Indexing.Gather(column, order))];
        double mean = evidence.Scores.Average();
        double[] centred = [.. evidence.Scores.Select(score => score - mean)];
        return Simulation.Run(() => new Permutations(centred, columns, observed), extremes, settings, checkpoint);
    }

    // Permuted scores are no longer orthogonal to the nuisance columns, so T is taken as a share of what those leave.
    private sealed class Permutations(double[] centred, double[][] columns, Evidence evidence) : Resampler(centred)
    {
        private readonly int nuisance = evidence.Model.Width - 1;
        private readonly double squares = Vectors.Dot(centred, centred);

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            random.Shuffle(Scores.AsSpan(), Scores.Length - 1, token);
            double residual = squares;
            double explained = 0;
            double product = 0;
            for (int k = 0; k < columns.Length; k++)
            {
                product = Vectors.Dot(Scores, columns[k]);
                double part = product * product / Scores.Length;
                (residual, explained) = k < nuisance ? (residual - part, explained) : (residual, explained + part);
            }

            double statistic = residual > 1e-12 * squares ? evidence.Largest * explained / residual : 0;
            return evidence.Side == 0 ? statistic : Math.CopySign(Math.Sqrt(statistic), evidence.Side * product);
        }
    }
}
