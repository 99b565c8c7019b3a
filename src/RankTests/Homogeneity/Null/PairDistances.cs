namespace RankTests;

/// <summary>
/// The moments of the distance between two rows, split as D = mean + g + g′ + h so that h has the mean 0 given either row.
/// </summary>
/// <remarks>Rows that are equal, or nearly so, are taken together as one node.</remarks>
internal sealed class PairDistances
{
    /// <param name="counts">The number of rows in each node, at least 3 in all.</param>
    /// <param name="distance">That between the rows of two nodes.</param>
    /// <param name="token">Cancels the work.</param>
    public PairDistances(double[] counts, Func<int, int, double> distance, CancellationToken token)
    {
        int nodes = counts.Length;
        double n = Vectors.Sum(counts);
        double[][] h = Array.ConvertAll(counts, _ => new double[nodes]);
        for (int r = 0; r < nodes; r++)
        {
            token.ThrowIfCancellationRequested();
            for (int s = 0; s < r; s++)
            {
                h[r][s] = h[s][r] = distance(r, s);
            }
        }

        double[] sums = Array.ConvertAll(h, row => Vectors.Dot(row, counts));
        double meanSum = Vectors.Dot(sums, counts) / n;
        double[] g = Array.ConvertAll(sums, sum => (sum - meanSum) / (n - 2));
        double[] shares = Array.ConvertAll(counts, count => count / n);
        double Mean(Func<int, double> term) => Enumerable.Range(0, nodes).Sum(r => shares[r] * term(r));
        GG = Mean(r => g[r] * g[r]) * n / (n - 1);
        GGG = Mean(r => g[r] * g[r] * g[r]);
        GGGG = Mean(r => Math.Pow(g[r], 4));
        for (int r = 0; r < nodes; r++)
        {
            double squares = 0;
            for (int s = 0; s < nodes; s++)
            {
                double value = h[r][s] -= (meanSum / (n - 1)) + g[r] + g[s];
                double partners = (counts[s] - (r == s ? 1 : 0)) / (n - 1);
                squares += partners * value * value;
                HHH += shares[r] * partners * value * value * value;
                HHHH += shares[r] * partners * value * value * value * value;
                GHG += shares[r] * partners * g[r] * value * g[s];
            }

            HH += n > 3 ? shares[r] * squares * (n - 1) / (n - 3) : 0;
            GHH += shares[r] * g[r] * squares;
            Fork += shares[r] * squares * squares;
        }

        Triangle = Triangles(h, shares, token);
    }

    /// <summary>
    /// E g², with the divisor that makes a permutation's variance exact. The other names say likewise what is multiplied.
    /// </summary>
    public double GG { get; }

    public double HH { get; }

    public double GGG { get; }

    public double GHG { get; }

    public double GHH { get; }

    public double HHH { get; }

    public double GGGG { get; }

    public double HHHH { get; }

    /// <summary>E h₁₂ h₂₃ h₃₁.</summary>
    public double Triangle { get; }

    /// <summary>E h₁₂² h₁₃².</summary>
    public double Fork { get; }

    private static double Triangles(double[][] h, double[] shares, CancellationToken token)
    {
        var weighted = new double[shares.Length];
        double sum = 0;
        for (int r = 0; r < h.Length; r++)
        {
            token.ThrowIfCancellationRequested();
            Array.Clear(weighted);
            Vectors.AddProducts(h[r], shares, weighted);
            for (int s = 0; s <= r; s++)
            {
                sum += (r == s ? 1 : 2) * shares[r] * weighted[s] * Vectors.Dot(weighted, h[s]);
            }
        }

        return sum;
    }
}
