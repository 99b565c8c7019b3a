using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>Scores that are rearranged within strata, by the definitions.</summary>
internal sealed class NaiveStrata((int[] Groups, double[] Scores)[] strata, int k)
{
    /// <summary>Each group's total of centred scores.</summary>
    public Vector<double> Totals => Sum(strata.Select(stratum => Of(stratum.Groups, stratum.Scores)));

    /// <summary>The same for every arrangement.</summary>
    public Vector<double>[] All => strata.Aggregate(
        (Vector<double>[])[Sum([])],
        (sums, stratum) => [.. Orders(stratum).SelectMany(own => sums.Select(sum => sum + own))]);

    /// <summary>The covariance of the totals, averaged over each stratum's arrangements.</summary>
    public Matrix<double> Covariance => strata.Select(Orders).Aggregate(
        Matrix<double>.Build.Dense(k, k),
        (sum, orders) => orders.Aggregate(sum, (part, totals) => part + (totals.OuterProduct(totals) / orders.Length)));

    /// <summary>Q, its degrees of freedom, and the share of arrangements that reach it.</summary>
    public (double Q, int Freedom, double PValue) Squares()
    {
        (Func<Vector<double>, double> q, int freedom) = Form(Covariance);
        return (q(Totals), freedom, Naive.PValue([.. All.Select(q)], q(Totals), Alternative.Greater));
    }

    /// <summary>T′V⁻T as a function of T, and the rank of V.</summary>
    public static (Func<Vector<double>, double> Q, int Freedom) Form(Matrix<double> covariance)
    {
        var eigen = covariance.Evd(Symmetricity.Symmetric);
        int[] kept = [.. Enumerable.Range(0, covariance.RowCount).Where(j => eigen.D[j, j] > 1e-11 * (1e-6 + covariance.Trace()))];
        Vector<double>[] axes = [.. kept.Select(j => eigen.EigenVectors.Column(j) / Math.Sqrt(eigen.D[j, j]))];
        return (totals => axes.Sum(axis => Math.Pow(axis * totals, 2)), kept.Length);
    }

    private Vector<double>[] Orders((int[] Groups, double[] Scores) stratum) =>
        [.. Naive.Permutations(stratum.Scores).Select(order => Of(stratum.Groups, order))];

    private Vector<double> Of(int[] groups, double[] scores) =>
        Vector<double>.Build.Dense(k, g => scores.Where((_, i) => groups[i] == g).Sum(score => score - scores.Average()));

    private Vector<double> Sum(IEnumerable<Vector<double>> parts) => parts.Aggregate(Vector<double>.Build.Dense(k), (a, b) => a + b);
}
