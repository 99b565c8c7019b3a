using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>All the rank-score functions in O(np) memory.</summary>
/// <remarks>
/// Between knots every free score changes by x′Δλ. So it is enough to keep the running sum of the Δλ, called the shift,
/// and the spells in which each row is free. Outside them its score stays as it was.
/// </remarks>
internal sealed class QuantilePath(QuantileProblem problem, List<double> knots, List<double> shifts, List<Spell> spells, bool tied)
{
    private readonly Lazy<ILookup<int, Spell>> spellsByRow = new(() => spells.ToLookup(spell => spell.Row));

    public QuantileProblem Problem => problem;

    /// <summary>Whether some plane holds more observations than it takes to fix it.</summary>
    public bool IsTied => tied;

    /// <summary>0, the values of τ at which the plane changes, and 1.</summary>
    public required List<double> Breakpoints { get; init; }

    /// <summary>The coefficients between each two breakpoints, one plane after another; empty if they were not asked for.</summary>
    public required List<double> Planes { get; init; }

    public ReadOnlySpan<double> Plane(double tau) => Vector(Planes, Interval(Breakpoints, tau));

    public double Score(int row, double tau)
    {
        double score = 1;
        foreach (Spell spell in spellsByRow.Value[row].TakeWhile(spell => knots[spell.From] < tau))
        {
            score = spell.Last;
            if (tau < knots[spell.To])
            {
                int k = Interval(knots, tau);
                return double.Lerp(Score(spell, k), Score(spell, k + 1), (tau - knots[k]) / (knots[k + 1] - knots[k]));
            }
        }

        return score;
    }

    /// <summary>The corners of a row's function, in ascending order of τ.</summary>
    public List<RankScorePoint> Corners(int row)
    {
        List<RankScorePoint> corners = [new(0, 1)];
        foreach (Spell spell in spellsByRow.Value[row])
        {
            for (int k = spell.From; k <= spell.To; k++)
            {
                if (knots[k] > corners[^1].Tau && knots[k] < 1)
                {
                    corners.Add(new(knots[k], Score(spell, k)));
                }
            }
        }

        corners.Add(new(1, 0));
        return corners;
    }

    /// <summary>b = −∫ φ da for each distinct row (Gutenbrunner et al., 2.7), in O(p) for each knot and each spell.</summary>
    public double[] Integrate(ScoreGenerator phi, CancellationToken token)
    {
        int p = problem.Width;
        using var scratch = new Scratch<double>(shifts.Count);
        Span<double> sums = scratch.Span;
        sums[..p].Clear();
        for (int k = 1; k < knots.Count; k++)
        {
            token.ThrowIfCancellationRequested();
            double mean = phi.MeanOver(knots[k - 1], knots[k]);
            for (int at = k * p; at < (k + 1) * p; at++)
            {
                sums[at] = sums[at - p] - (mean * (shifts[at] - shifts[at - p]));
            }
        }

        var scores = new double[problem.Count];
        foreach (Spell spell in spells)
        {
            scores[spell.Row] += Change(spell.Row, sums.Slice(spell.From * p, p), sums.Slice(spell.To * p, p));
        }

        return scores;
    }

    // The k with points[k] < τ ≤ points[k + 1], or 0 for τ = 0.
    private static int Interval(List<double> points, double tau) =>
        (int)Math.Max(0, Search.CountWhile(points.Count, k => points[(int)k] < tau) - 1);

    private double Score(Spell spell, int knot) => knot == spell.To
        ? spell.Last
        : Math.Clamp(spell.First + Change(spell.Row, Vector(shifts, spell.From), Vector(shifts, knot)), 0, 1);

    private double Change(int row, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        ReadOnlySpan<double> x = problem.Row(row);
        double change = 0;
        for (int k = 0; k < x.Length; k++)
        {
            change += x[k] * (to[k] - from[k]);
        }

        return change;
    }

    private ReadOnlySpan<double> Vector(List<double> vectors, int index) =>
        CollectionsMarshal.AsSpan(vectors).Slice(index * problem.Width, problem.Width);
}
