using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests.Exact;

/// <summary>Computes a statistic for every distinct arrangement of some scores along a design.</summary>
/// <remarks>
/// The cosine coefficients are a sum over places. So for each way to share the scores between the two halves of the design,
/// each half's arrangements are worked out once, and a whole arrangement is then one addition, done for a vector of them at a time.
/// </remarks>
internal sealed class Arrangements
{
    public const int LargestSize = 12;

    private readonly int n;
    private readonly double[] scores;
    private readonly int[] counts;
    private readonly SeriesStatistic statistic;

    // Row i: what a score of 1 at place i adds to the coefficients 1 … n − 1.
    private readonly double[][] cosines;

    /// <param name="ascendingScores">The scores, scaled so that their coefficients are standardised.</param>
    /// <param name="design">The ties among the design points.</param>
    /// <param name="statistic">The statistic.</param>
    public Arrangements(double[] ascendingScores, TiePattern design, SeriesStatistic statistic)
    {
        this.statistic = statistic;
        n = ascendingScores.Length;
        scores = [.. ascendingScores.Distinct()];
        counts = [.. scores.Select(score => ascendingScores.Count(other => other == score))];
        Count = Math.Round(Math.Exp(Logarithms.OfArrangements(counts)));

        // Averaging the scores within a tie of x gives the same coefficients as averaging the cosines there.
        var columns = new double[n - 1][];
        for (int j = 1; j < n; j++)
        {
            columns[j - 1] = [.. Enumerable.Range(0, n).Select(i => double.CosPi(j * (i + 0.5) / n) / n)];
            design.AverageWithin(columns[j - 1]);
        }

        cosines = [.. Enumerable.Range(0, n).Select(i => columns.Select(column => column[i]).ToArray())];
    }

    /// <summary>Takes the statistics of some arrangements.</summary>
    public delegate void Visitor(ReadOnlySpan<double> statistics);

    public double Count { get; }

    public static Cost Estimate(TiePattern ties) =>
        ties.Size > LargestSize ? Cost.Unbounded : new(6 * Math.Exp(ties.LogArrangements()), 1e7);

    public void Visit(Visitor visitor, Checkpoint checkpoint)
    {
        int width = n - 1;
        List<int[]> shares = [.. Shares(0, n / 2)];
        Span<Vector<double>> z = stackalloc Vector<double>[width];
        foreach ((int index, int[] share) in shares.Index())
        {
            List<double[]> lefts = Coefficients(share, 0);
            List<double[]> rights = Coefficients([.. counts.Zip(share, (all, taken) => all - taken)], n / 2);
            Vector<double>[] lanes = ToLanes(rights);
            var results = new Vector<double>[((rights.Count - 1) / Vector<double>.Count) + 1];
            foreach (double[] left in lefts)
            {
                for (int block = 0; block < results.Length; block++)
                {
                    ReadOnlySpan<Vector<double>> right = lanes.AsSpan(block * width, width);
                    for (int j = 0; j < right.Length; j++)
                    {
                        z[j] = right[j] + new Vector<double>(left[j]);
                    }

                    results[block] = statistic.Of(z);
                }

                visitor(MemoryMarshal.Cast<Vector<double>, double>(results)[..rights.Count]);
            }

            checkpoint.Reach(index + 1, shares.Count);
        }
    }

    // Every way to take so many of the scores from this one on, as a count of each.
    private IEnumerable<int[]> Shares(int score, int wanted) => score == scores.Length
        ? wanted == 0 ? [[]] : []
        : Enumerable.Range(0, Math.Min(wanted, counts[score]) + 1)
            .SelectMany(taken => Shares(score + 1, wanted - taken).Select(rest => (int[])[taken, .. rest]));

    // The coefficients of each arrangement of a share over the places from the first given.
    private List<double[]> Coefficients(int[] share, int firstPlace)
    {
        var found = new List<double[]>();
        int end = firstPlace + share.Sum();
        Extend(new double[n - 1], firstPlace);
        return found;

        void Extend(double[] sums, int place)
        {
            if (place == end)
            {
                found.Add(sums);
                return;
            }

            for (int s = 0; s < share.Length; s++)
            {
                if (share[s] > 0)
                {
                    double[] extended = [.. sums];
                    Vectors.AddScaled(cosines[place], scores[s], extended);
                    share[s]--;
                    Extend(extended, place + 1);
                    share[s]++;
                }
            }
        }
    }

    private Vector<double>[] ToLanes(List<double[]> arrangements)
    {
        int lanes = Vector<double>.Count;
        var vectors = new Vector<double>[(((arrangements.Count - 1) / lanes) + 1) * (n - 1)];
        Span<double> cells = MemoryMarshal.Cast<Vector<double>, double>(vectors.AsSpan());
        for (int a = 0; a < arrangements.Count; a++)
        {
            for (int j = 0; j < n - 1; j++)
            {
                cells[(((a / lanes * (n - 1)) + j) * lanes) + (a % lanes)] = arrangements[a][j];
            }
        }

        return vectors;
    }
}
