namespace RankTests;

/// <summary>
/// The rows of two variables as pairs of levels, in ascending order of x. Four more rows stand in the corners of the table, two
/// before the data and two after, so that they can be given weight.
/// </summary>
internal sealed class CrossTable
{
    private readonly CancellationToken token;

    public CrossTable(SamplePair rows, CancellationToken token)
    {
        this.token = token;
        Size = rows.X.Length;
        using var byX = RankedSample.ByPosition(rows.X, token);
        using var arranged = new Scratch<double>(Size);
        byX.Arrange(rows.Y, arranged.Span);
        using var byY = RankedSample.ByPosition(arranged.Span, token);
        byY.WriteRanks(arranged.Span, TieMethod.Dense, token);

        int lastX = (int)byX.Ties.Groups - 1;
        int lastY = (int)byY.Ties.Groups - 1;
        var x = new int[Size + 4];
        var y = new int[Size + 4];
        for (int level = 0, row = 0; level <= lastX; level++)
        {
            for (int end = row + byX.Ties[level]; row < end; row++)
            {
                token.ThrowIfCancellationRequested();
                x[row + 2] = level;
                y[row + 2] = (int)arranged.Span[row] - 1;
            }
        }

        x[^2] = x[^1] = lastX;
        y[1] = y[^1] = lastY;
        X = new(x, lastX + 1, token);
        Y = new(y, lastY + 1, token);

        double pairs = Size * (Size - 1.0) / 2;
        TieChanceX = 1 - (byX.Ties.UnequalPairs() / pairs);
        TieChanceY = 1 - (byY.Ties.UnequalPairs() / pairs);
    }

    /// <summary>The number of rows of data.</summary>
    public int Size { get; }

    public TableSide X { get; }

    public TableSide Y { get; }

    /// <summary>The chance that two rows tie in x.</summary>
    public double TieChanceX { get; }

    public double TieChanceY { get; }

    // For each row, corners too, the rows of data that are concordant with it less those that are discordant.
    private int[] Concordances => field ??= CountConcordances();

    /// <summary>1 for each row of data, and a fraction for the two corners that raise a correlation (side 1) or lower it (−1).</summary>
    public double[] Weights(int side, double unseen)
    {
        var weights = new double[Size + 4];
        weights.AsSpan(2, Size).Fill(1);
        weights[0] = weights[^1] = side > 0 ? unseen : 0;
        weights[1] = weights[^2] = side < 0 ? unseen : 0;
        return weights;
    }

    /// <summary>ρ = Σ w a b/√(Σ w a² Σ w b²), where a and b are twice the centred mid-ranks.</summary>
    public Influence Rho(double[] weights)
    {
        double[] a = X.Balance(weights);
        double[] b = Y.Balance(weights);
        double[] weightedA = Times(weights, a);
        double[] weightedB = Times(weights, b);
        double squaresA = Vectors.Dot(weightedA, a);
        double squaresB = Vectors.Dot(weightedB, b);
        double scale = Math.Sqrt(squaresA * squaresB);
        double rho = Vectors.Dot(weightedA, b) / scale;

        // A row adds its own product to each sum, and also moves the ranks of all the others.
        double[] bAlongX = X.Balance(weightedB);
        double[] aAlongY = Y.Balance(weightedA);
        double[] aAlongX = X.Balance(weightedA);
        double[] bAlongY = Y.Balance(weightedB);
        double OfRow(int i)
        {
            double ofProducts = (a[i] * b[i]) - bAlongX[i] - aAlongY[i];
            double ofSquares = (((a[i] * a[i]) - (2 * aAlongX[i])) / squaresA) + (((b[i] * b[i]) - (2 * bAlongY[i])) / squaresB);
            return (ofProducts / scale) - (rho * ofSquares / 2);
        }

        return Influence.Of(rho, weights, OfRow, token);
    }

    /// <summary>τ-b = S/√(Px Py), where Px and Py count the pairs that are not tied in x and in y.</summary>
    public Influence TauB(double[] weights) => OverPairs(weights, X.Unequal(weights), Y.Unequal(weights));

    /// <summary>D = S/Px.</summary>
    public Influence SomersD(double[] weights)
    {
        double[] unequal = X.Unequal(weights);
        return OverPairs(weights, unequal, unequal);
    }

    // S/√(P Q), from each row's part in P and in Q. A sum over rows counts every pair twice.
    private Influence OverPairs(double[] weights, double[] inP, double[] inQ)
    {
        int[] corners = [0, 1, Size + 2, Size + 3];
        var inS = new double[weights.Length];
        for (int row = 0; row < inS.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            inS[row] = Concordances[row];
            foreach (int corner in corners)
            {
                inS[row] += weights[corner] * Math.Sign(X[row] - X[corner]) * Math.Sign(Y[row] - Y[corner]);
            }
        }

        double p = Vectors.Dot(weights, inP) / 2;
        double q = Vectors.Dot(weights, inQ) / 2;
        double scale = Math.Sqrt(p * q);
        double ratio = Vectors.Dot(weights, inS) / 2 / scale;
        return Influence.Of(ratio, weights, i => (inS[i] / scale) - (ratio * ((inP[i] / p) + (inQ[i] / q)) / 2), token);
    }

    // A row's balance in y among the rows of smaller x, less that among the rows of larger x. The second is its balance among
    // all rows less that among those up to its own x, so one sweep with a Fenwick tree finds both.
    private int[] CountConcordances()
    {
        var tree = new int[Y.Levels + 1];
        var atLevel = new int[Y.Levels];
        int entered = 0;
        int Balance(int row)
        {
            token.ThrowIfCancellationRequested();
            int below = 0;
            for (int node = Y[row]; node > 0; node &= node - 1)
            {
                below += tree[node];
            }

            return below - (entered - below - atLevel[Y[row]]);
        }

        void Enter(int row)
        {
            token.ThrowIfCancellationRequested();
            entered++;
            atLevel[Y[row]]++;
            for (long node = Y[row] + 1; node < tree.Length; node += node & -node)
            {
                tree[node]++;
            }
        }

        double[] amongAll = Y.Balance(Weights(side: 0, unseen: 0));
        var counts = new int[Size + 4];
        for (int start = 0, end = 0; start < counts.Length; start = end)
        {
            for (; end < counts.Length && X[end] == X[start]; end++)
            {
                counts[end] = Balance(end);
            }

            for (int row = Math.Max(start, 2); row < Math.Min(end, Size + 2); row++)
            {
                Enter(row);
            }

            for (int row = start; row < end; row++)
            {
                counts[row] -= (int)amongAll[row] - Balance(row);
            }
        }

        return counts;
    }

    private double[] Times(double[] first, double[] second)
    {
        var products = new double[first.Length];
        for (int row = 0; row < products.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            products[row] = first[row] * second[row];
        }

        return products;
    }
}
