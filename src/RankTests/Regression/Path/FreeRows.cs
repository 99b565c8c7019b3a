namespace RankTests;

/// <summary>The rows whose rank score is free to move between 0 and 1, with their cross-products G = Σ w x x′.</summary>
/// <remarks>G is held in double-double precision, so that rows can come and go, and its rank still be read off safely.</remarks>
internal sealed class FreeRows
{
    // A pivot this small beside the trace is rounding in the rows themselves, squared.
    private const double RankTolerance = 1e-25;

    // The part of a right-hand side that may lie outside the range of G and be ignored.
    private const double RangeTolerance = 1e-11;

    private readonly PathProblem problem;
    private readonly int p;
    private readonly List<int> members = [];
    private readonly int[] places;

    // Whole rows of G, and of what elimination leaves of it. The pivots' rows are those of D L′ in P′GP = L D L′.
    private readonly PreciseVector[] gram;
    private readonly PreciseVector[] factors;
    private readonly int[] pivots;
    private readonly DoubleDouble[] inversePivots;
    private readonly DoubleDouble[] reduced;
    private readonly PreciseVector work;

    private double trace;
    private double churn;

    public FreeRows(PathProblem problem)
    {
        this.problem = problem;
        p = problem.Width;
        places = new int[problem.Count];
        gram = [.. Enumerable.Range(0, p).Select(_ => new PreciseVector(p))];
        factors = [.. Enumerable.Range(0, p).Select(_ => new PreciseVector(p))];
        inversePivots = new DoubleDouble[p];
        reduced = new DoubleDouble[p];
        work = new(p);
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
        for (int k = 0; k < p; k++)
        {
            reduced[k] = work[pivots[k]];
            if (k < rank)
            {
                work.Add(-reduced[k] * inversePivots[k], factors[pivots[k]]);
            }

            outside += k >= rank ? Math.Abs(reduced[k].Value) : 0;
        }

        bool bounded = outside <= RangeTolerance * SmallVector.Size(s);
        descent = 0;
        work.Clear();
        for (int k = p - 1; k >= 0; k--)
        {
            DoubleDouble entry = (k < rank) != bounded ? 0 : bounded ? reduced[k] * inversePivots[k] : reduced[k];
            descent += entry.Value * reduced[k].Value;
            work[pivots[k]] = k < rank ? entry - (factors[pivots[k]].Dot(work) * inversePivots[k]) : entry;
        }

        work.Round(step);
        return bounded;
    }

    private void Accumulate(int row, int sign)
    {
        ReadOnlySpan<double> x = problem.Row(row);
        double weight = sign * problem.Weights[row];
        work.Set(x);
        for (int i = 0; i < p; i++)
        {
            gram[i].Add(DoubleDouble.Product(weight, x[i]), work);
        }

        churn += trace;
        trace += weight * problem.Norms[row] * problem.Norms[row];
    }

    // Each update leaves an error near 1e-32 of the trace at that time. Start afresh well before they could pass for a pivot.
    private void RefreshIfWorn()
    {
        if (churn > 1e5 * trace || members.Count == 0)
        {
            Array.ForEach(gram, row => row.Clear());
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
        for (int i = 0; i < p; i++)
        {
            pivots[i] = i;
            gram[i].CopyTo(factors[i]);
        }

        for (int k = 0; k < p; k++)
        {
            DoubleDouble pivot = BringLargestPivotTo(k);
            if (k >= members.Count || pivot.Value <= RankTolerance * trace)
            {
                return k;
            }

            inversePivots[k] = pivot.Reciprocal();
            PreciseVector row = factors[pivots[k]];
            foreach (int i in pivots.AsSpan(k + 1))
            {
                factors[i].Add(-row[i] * inversePivots[k], row);
            }
        }

        return p;
    }

    private DoubleDouble BringLargestPivotTo(int k)
    {
        int best = k;
        DoubleDouble largest = factors[pivots[k]][pivots[k]];
        for (int i = k + 1; i < p; i++)
        {
            DoubleDouble diagonal = factors[pivots[i]][pivots[i]];
            if (diagonal.Value > largest.Value)
            {
                best = i;
                largest = diagonal;
            }
        }

        (pivots[k], pivots[best]) = (pivots[best], pivots[k]);
        return largest;
    }

    // s − Gv.
    private void LoadResidual(ReadOnlySpan<double> s, ReadOnlySpan<double> v)
    {
        work.Set(s);
        for (int j = 0; j < p; j++)
        {
            if (v[j] != 0)
            {
                work.Add(-v[j], gram[j]);
            }
        }
    }
}
