namespace RankTests;

/// <summary>The order of the residuals y − βx as β moves, without the doubt that rounding would bring.</summary>
/// <remarks>
/// Two rows change places at the slope of the line through them. That slope is rounded correctly from the decimals that were typed, and
/// the rows tie when β is that very double. Rounding keeps order, so the rows stand in a true order on each side of every β.
/// </remarks>
internal sealed class SlopeOrder(double[] x, double[] y)
{
    private readonly DoubleDouble[] typedX = Array.ConvertAll(x, DecimalArithmetic.Typed);
    private readonly DoubleDouble[] typedY = Array.ConvertAll(y, DecimalArithmetic.Typed);
    private readonly double reach = x.Max(Math.Abs);

    public int Rows => x.Length;

    /// <summary>The slope at which two rows of different x change places.</summary>
    public double Crossing(int a, int b) => DoubleDouble.Quotient(typedY[a] - typedY[b], typedX[a] - typedX[b]) + 0.0;

    /// <summary>The rows in ascending order of their residuals, just below and just above a slope, which may be infinite.</summary>
    public (int[] Below, int[] Above) Around(double slope, CancellationToken token)
    {
        var keys = new double[Rows];
        for (int row = 0; row < keys.Length; row++)
        {
            keys[row] = double.IsFinite(slope) ? Math.FusedMultiplyAdd(-slope, x[row], y[row]) : -Math.Sign(slope) * x[row];
        }

        // The rounded residuals settle all but the runs that lie within their own error of each other.
        int[] below = RowOrder.Of([keys], token);
        int[] above = [.. below];
        double lever = double.IsFinite(slope) ? Math.Abs(slope) * reach : 0;
        bool Apart(double low, double high) => high - low > 1e-15 * (lever + Math.Abs(low) + Math.Abs(high));
        for (int start = 0, end = 1; end <= Rows; end++)
        {
            if (end == Rows || Apart(keys[below[end - 1]], keys[below[end]]))
            {
                if (end - start > 1)
                {
                    Settle(below.AsSpan(start..end), slope, -1, token);
                    Settle(above.AsSpan(start..end), slope, 1, token);
                }

                start = end;
            }
        }

        return (below, above);
    }

    /// <summary>Each row's rank in an order. Only equal rows tie.</summary>
    public double[] RanksIn(int[] order)
    {
        var ranks = new double[Rows];
        for (int start = 0, end = 1; end <= Rows; end++)
        {
            if (end == Rows || x[order[end]] != x[order[start]] || y[order[end]] != y[order[start]])
            {
                for (double rank = (start + 1.0 + end) / 2; start < end; start++)
                {
                    ranks[order[start]] = rank;
                }
            }
        }

        return ranks;
    }

    /// <summary>Each row's mid-rank at a slope: halfway between its ranks on the two sides.</summary>
    public double[] RanksAt(double slope, CancellationToken token)
    {
        (int[] below, int[] above) = Around(slope, token);
        return Halfway(RanksIn(below), RanksIn(above));
    }

    public static double[] Halfway(double[] below, double[] above)
    {
        var ranks = new double[below.Length];
        Vectors.AddScaled(below, 0.5, ranks);
        Vectors.AddScaled(above, 0.5, ranks);
        return ranks;
    }

    private void Settle(Span<int> rows, double slope, int side, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        rows.Sort((a, b) =>
        {
            if (x[a] == x[b])
            {
                return y[a] == y[b] ? a.CompareTo(b) : y[a].CompareTo(y[b]);
            }

            // Until the slope reaches their crossing, the row of larger x has the larger residual.
            double crossing = Crossing(a, b);
            bool passed = crossing < slope || (crossing == slope && side > 0);
            return passed ? x[b].CompareTo(x[a]) : x[a].CompareTo(x[b]);
        });
    }
}
