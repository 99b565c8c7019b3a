namespace RankTests;

/// <summary>The cross-products G = Σ w x x′ of rows that come and go, in double-double precision, and systems in them.</summary>
/// <remarks>
/// A ridge some way above the rounding is added to G, so no rank is ever decided. Along a direction that the rows leave open,
/// a solution is simply very long.
/// </remarks>
internal sealed class PreciseGram(int size)
{
    private const double RidgeShare = 1e-27;

    // By rows, of which only the upper triangle counts. The factors are G = U′DU, kept as the rows of DU without their diagonal.
    private readonly PreciseVector[] gram = [.. Enumerable.Range(0, size).Select(_ => new PreciseVector(size))];
    private readonly PreciseVector[] factors = [.. Enumerable.Range(0, size).Select(_ => new PreciseVector(size))];
    private readonly DoubleDouble[] inversePivots = new DoubleDouble[size];
    private readonly bool[] open = new bool[size];

    private bool factorised;
    private double trace;
    private double peak = 1;
    private long updates;

    /// <summary>Whether the rounding left by rows that have gone is nearing the ridge, so that G should be built afresh.</summary>
    public bool IsWorn => peak > 100 * Math.Max(trace, 1) || updates > 10_000_000;

    /// <summary>Whether the rows left some direction open when a system was last solved.</summary>
    public bool IsSingular => open.Contains(true);

    public void Clear()
    {
        Array.ForEach(gram, row => row.Clear());
        factorised = false;
        trace = 0;
        peak = 1;
        updates = 0;
    }

    /// <summary>Adds a row, or with a negative weight takes it away.</summary>
    public void Add(PreciseVector row, double weight)
    {
        for (int i = 0; i < size; i++)
        {
            DoubleDouble entry = row[i];
            if (entry.Value != 0)
            {
                gram[i].Add(entry * weight, row, from: i);
                trace += weight * entry.Value * entry.Value;
            }
        }

        factorised = false;
        peak = Math.Max(peak, trace);
        updates++;
    }

    public int Rank(CancellationToken token)
    {
        Factorise(token);
        return open.Count(false);
    }

    /// <summary>Replaces b by G⁻¹b. A part of b along an open direction is ignored if it is negligible.</summary>
    public void Solve(PreciseVector b, double negligible, CancellationToken token)
    {
        Factorise(token);
        for (int k = 0; k < size; k++)
        {
            if (open[k] && Math.Abs(b[k].Value) <= negligible)
            {
                b[k] = 0;
            }
            else if (b[k].Value != 0)
            {
                b.Add(-b[k] * inversePivots[k], factors[k], from: k);
            }
        }

        for (int k = size - 1; k >= 0; k--)
        {
            b[k] = (b[k] - factors[k].Dot(b, from: k)) * inversePivots[k];
        }
    }

    private void Factorise(CancellationToken token)
    {
        if (factorised)
        {
            return;
        }

        for (int k = 0; k < size; k++)
        {
            gram[k].CopyTo(factors[k]);
        }

        double ridge = RidgeShare * peak;
        for (int k = 0; k < size; k++)
        {
            token.ThrowIfCancellationRequested();
            PreciseVector row = factors[k];
            DoubleDouble pivot = row[k].Value > 0 ? row[k] + ridge : ridge;
            open[k] = pivot.Value < 1e3 * ridge;
            inversePivots[k] = pivot.Reciprocal();
            row.ClearThrough(k);
            for (int i = k + 1; i < size; i++)
            {
                DoubleDouble entry = row[i];
                if (entry.Value != 0)
                {
                    factors[i].Add(-entry * inversePivots[k], row, from: i);
                }
            }
        }

        factorised = true;
    }
}
