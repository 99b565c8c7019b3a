namespace RankTests;

/// <summary>The rows whose rank score is free to move between 0 and 1, with their cross-products G = Σ w x x′.</summary>
/// <remarks>G is held in double-double precision, so that rows can come and go, and its rank still be read off safely.</remarks>
internal sealed class FreeRows
{
    // A pivot this small beside the trace is rounding in the rows themselves, squared.
    private const double RankTolerance = 1e-25;

    // The part of a right-hand side that may lie outside the range of G and be ignored.
    private const double RangeTolerance = 1e-11;

    private readonly QuantileProblem problem;
    private readonly int p;
    private readonly List<int> members = [];
    private readonly int[] places;

    // Lower triangles, by rows. The factors are P′GP = L D L′, with 1/D on the diagonal.
    private readonly DoubleDouble[] gram;
    private readonly DoubleDouble[] factors;
    private readonly DoubleDouble[] work;
    private readonly int[] pivots;

    private double trace;
    private double churn;

    public FreeRows(QuantileProblem problem)
    {
        this.problem = problem;
        p = problem.Width;
        places = new int[problem.Count];
        gram = new DoubleDouble[p * p];
        factors = new DoubleDouble[p * p];
        work = new DoubleDouble[p];
        pivots = new int[p];
    }

    public int Count => members.Count;

    public void Clear()
    {
        members.Clear();
        RefreshIfWorn();
    }

    public void Add(int row)
    {
        places[row] = members.Count;
        members.Add(row);
        Accumulate(row, 1);
    }

    public void Remove(int row)
    {
        members[places[row]] = members[^1];
        places[members[^1]] = places[row];
        members.RemoveAt(members.Count - 1);
        Accumulate(row, -1);
    }

    /// <summary>
    /// Finds the step that minimises ½ v′Gv − s′v from a given v, and returns true. If that falls without end,
    /// finds instead a step along which it does, with G step = 0, and returns false.
    /// </summary>
    /// <param name="s">The linear term.</param>
    /// <param name="v">The point to start from.</param>
    /// <param name="step">Receives the step.</param>
    /// <param name="descent">The rate at which the step first lowers the function.</param>
    public bool Minimise(ReadOnlySpan<double> s, ReadOnlySpan<double> v, Span<double> step, out double descent)
    {
        int rank = Factorise();
        LoadResidual(s, v);
        double outside = 0;
        for (int i = 0; i < p; i++)
        {
            for (int j = 0; j < Math.Min(i, rank); j++)
            {
                work[i] -= factors[(i * p) + j] * work[j];
            }

            outside += i >= rank ? Math.Abs(work[i].Value) : 0;
        }

        bool bounded = outside <= RangeTolerance * SmallVector.Size(s);
        descent = 0;
        for (int i = p - 1; i >= 0; i--)
        {
            DoubleDouble entry = (i < rank) != bounded ? 0 : bounded ? work[i] * factors[(i * p) + i] : work[i];
            descent += entry.Value * work[i].Value;
            for (int j = i + 1; i < rank && j < p; j++)
            {
                entry -= factors[(j * p) + i] * work[j];
            }

            work[i] = entry;
            step[pivots[i]] = entry.Value;
        }

        return bounded;
    }

    private void Accumulate(int row, int sign)
    {
        ReadOnlySpan<double> x = problem.Row(row);
        double weight = sign * problem.Weights[row];
        for (int i = 0; i < p; i++)
        {
            DoubleDouble weighted = DoubleDouble.Product(weight, x[i]);
            for (int j = 0; j <= i; j++)
            {
                gram[(i * p) + j] += weighted * x[j];
            }
        }

        churn += trace;
        trace += weight * problem.Norms[row] * problem.Norms[row];
    }

    // Each update leaves an error near 1e-32 of the trace at that time. Start afresh well before they could pass for a pivot.
    private void RefreshIfWorn()
    {
        if (churn > 1e5 * trace || members.Count == 0)
        {
            Array.Clear(gram);
            trace = 0;
            foreach (int row in members)
            {
                Accumulate(row, 1);
            }

            churn = 0;
        }
    }

    // Cholesky's method with the largest remaining pivot first, which reveals the rank.
    private int Factorise()
    {
        RefreshIfWorn();
        Span<DoubleDouble> remaining = work;
        for (int i = 0; i < p; i++)
        {
            pivots[i] = i;
            remaining[i] = gram[(i * p) + i];
        }

        for (int k = 0; k < p; k++)
        {
            BringLargestPivotTo(k);
            if (k >= members.Count || remaining[k].Value <= RankTolerance * trace)
            {
                return k;
            }

            DoubleDouble inverse = factors[(k * p) + k] = remaining[k].Reciprocal();
            for (int i = k + 1; i < p; i++)
            {
                // The upper triangle keeps L D, which saves a product in the sums.
                DoubleDouble entry = Gram(pivots[i], pivots[k]);
                for (int j = 0; j < k; j++)
                {
                    entry -= factors[(i * p) + j] * factors[(j * p) + k];
                }

                factors[(k * p) + i] = entry;
                factors[(i * p) + k] = entry * inverse;
                remaining[i] -= entry * factors[(i * p) + k];
            }
        }

        return p;
    }

    private void BringLargestPivotTo(int k)
    {
        int best = k;
        for (int i = k + 1; i < p; i++)
        {
            best = work[i].Value > work[best].Value ? i : best;
        }

        (pivots[k], pivots[best]) = (pivots[best], pivots[k]);
        (work[k], work[best]) = (work[best], work[k]);
        for (int j = 0; j < k; j++)
        {
            (factors[(k * p) + j], factors[(best * p) + j]) = (factors[(best * p) + j], factors[(k * p) + j]);
            (factors[(j * p) + k], factors[(j * p) + best]) = (factors[(j * p) + best], factors[(j * p) + k]);
        }
    }

    // s − Gv, in the order of the pivots.
    private void LoadResidual(ReadOnlySpan<double> s, ReadOnlySpan<double> v)
    {
        for (int i = 0; i < p; i++)
        {
            work[i] = s[pivots[i]];
        }

        for (int j = 0; j < p; j++)
        {
            for (int i = 0; v[j] != 0 && i < p; i++)
            {
                work[i] -= Gram(pivots[i], j) * v[j];
            }
        }
    }

    private DoubleDouble Gram(int i, int j) => gram[(Math.Max(i, j) * p) + Math.Min(i, j)];
}
