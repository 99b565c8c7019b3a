using MathNet.Numerics.LinearAlgebra;

namespace RankTests;

/// <summary>The upper tail of <see cref="SquaredGaps"/> from the eigenvalues that its own ties give it.</summary>
/// <remarks>
/// In large samples T is Σ λ χ², with k − 1 degrees of freedom in each. Its leading term is a statistic like Kruskal and Wallis's on the
/// scores of the first eigenvector. The tail is corrected for small groups and rare values as that statistic's would be.
/// </remarks>
internal sealed class GapSpectrum
{
    private readonly SquaredGaps gaps;
    private readonly double[] weights;
    private readonly WeightedSquares normal;
    private readonly Urn scores;
    private readonly double kurtosis;

    // The deviation of T over that of the normal law, as far as the leading term does not account for it.
    private readonly double widening;

    public GapSpectrum(SquaredGaps gaps, BinnedGaps binned, CancellationToken token)
    {
        this.gaps = gaps;
        double[] roots = Array.ConvertAll(binned.Totals, total => Math.Sqrt(total / (gaps.Total - 1.0)));
        var spectrum = Matrix<double>.Build.Dense(roots.Length, roots.Length, (a, b) => roots[a] * roots[b] * binned.Kernel[a][b])
            .Evd(Symmetricity.Symmetric);
        double[] ascending = [.. spectrum.EigenValues.Select(value => value.Real)];
        weights = [.. Enumerable.Reverse(ascending).Where(value => value > 1e-13)];

        // Within a bin the values make a small Brownian bridge, whose eigenvalues have Σ λ² = 0.4 (Σ λ)².
        double[] rests = Array.ConvertAll(binned.Residues, residue => residue / (gaps.Total - 1));
        normal = WeightedSquares.Of(weights, rests.Sum(), 0.4 * Vectors.Dot(rests, rests), gaps.Freedom);
        scores = Urn.Of([.. spectrum.EigenVectors.Column(roots.Length - 1).Zip(roots, (part, root) => part / root)], binned.Totals, token);

        double diagonal = binned.Totals.Select((total, a) => total * Math.Pow(binned.Kernel[a][a] + (binned.Residues[a] / total), 2)).Sum();
        double ofAll = Variance(normal.Variance / (2 * gaps.Freedom), diagonal / Math.Pow(gaps.Total - 1, 2));
        double ofLeading = Variance(1, (scores.Kurtosis + 3) / gaps.Total);
        kurtosis = ofLeading - (2 * gaps.Freedom);
        widening = Math.Sqrt(ofAll / normal.Variance / (ofLeading / (2 * gaps.Freedom)));
    }

    /// <summary>From Edgeworth's series; far out, the larger of the normal law's tail and the leading term's.</summary>
    public TailEstimate Tail(double t, CancellationToken token)
    {
        if (!double.IsFinite(Math.Log(widening)))
        {
            return TailEstimate.Unknown;
        }

        double d = gaps.Freedom;
        Chance limit = normal.AtLeast(Narrowed(t));
        double q = Equivalent(limit);
        TailEstimate series = ChiSquaredSeries.Tail(q, d, kurtosis, QuadraticLaw.Skewness(gaps.Sizes, scores));
        double change = Math.Abs(series.P.Log - limit.Log);
        double hazard = ChiSquaredSeries.Hazard(q, d);

        // Much of the correction may be owed to the other terms, of which only the variance is known.
        double others = 1 - (2 * d * weights[0] * weights[0] / normal.Variance);
        double widened = Math.Abs(widening - 1) * hazard * Math.Abs(t - d) / weights[0];
        double error = series.Error + (Math.Sqrt(Math.Max(0, others)) * change) + widened + Lumps(q, hazard) + (0.002 * (1 - limit.Log));
        if (limit.Value >= Promise.OverwhelmingBound || Promise.IsKept(series.P, series with { Error = error }, atAnyDepth: true))
        {
            return series with { Error = error };
        }

        TailEstimate far = Far(q, limit, token);
        return far.P.Value < Promise.Overwhelming ? far : limit.Value < 1e-30 ? TailEstimate.Unknown : series with { Error = error };
    }

    /// <summary>
    /// For two groups of mostly one value, where the leading term is nearly all of T: its own tail, lumps included. The other terms move
    /// the bound a little either way, and the error is what that does to the tail.
    /// </summary>
    public TailEstimate ByLeadingTerm(double t, CancellationToken token)
    {
        double rest = (1 - weights[0]) / weights[0];
        if (gaps.Freedom > 1 || rest > 0.25 || (double)gaps.Sizes.Min() * scores.Others / gaps.Total < 3)
        {
            return TailEstimate.Unknown;
        }

        // A group that is rich in the rare values varies the more among them.
        NullLaw law = GroupsLaw.Of(gaps.Sizes, scores);
        double q = Math.Max(0, (t / weights[0]) - rest);
        double richness = 1 + (Math.Sqrt(q) * Math.Abs(scores.Skewness) / Math.Sqrt(gaps.Sizes.Min()));
        TailEstimate At(double shift) => law.Estimate(Extremes.AtLeast(Math.Max(0, q + (shift * rest))), Promise.Usual, token);
        TailEstimate estimate = At(0);
        double error = Math.Max(At(-2 * richness).P.Log - estimate.P.Log, estimate.P.Log - At(1).P.Log);
        return estimate with { Error = estimate.Error + error + (0.1 * rest * (1 - estimate.P.Log)) };
    }

    /// <summary>By all that the engine knows of the leading term, for when the whole cannot be simulated.</summary>
    public (NullLaw Law, Extremes Extremes) Leading(double t) =>
        (GroupsLaw.Of(gaps.Sizes, scores), Extremes.AtLeast(Equivalent(normal.AtLeast(Narrowed(t)))));

    /// <summary>The value of a coarser statistic that has the tail of t. Joining values takes a little from its variance.</summary>
    public double Coarsened(double t, GapSpectrum coarser)
    {
        WeightedSquares kept = WeightedSquares.Of(coarser.weights, 0, 0, gaps.Freedom);
        double log = normal.AtLeast(t).Log;
        return log is 0 or < -100
            ? t
            : Math.Min(t, gaps.Freedom - kept.Mean + Doubles.Last(t / 1e3, 2 * t, at => kept.AtLeast(at).Log >= log));
    }

    // The other terms take T past the end of the leading term's range, so that one is asked a little short, and within its range.
    private TailEstimate Far(double q, Chance limit, CancellationToken token)
    {
        NullLaw law = GroupsLaw.Of(gaps.Sizes, scores);
        for (double shorter = 0.9 * q; shorter > 1; shorter *= 0.8)
        {
            TailEstimate leading = law.Estimate(Extremes.AtLeast(shorter), tolerance: 0.3, token);
            if (double.IsFinite(leading.P.Log))
            {
                bool isHeavier = leading.P.Log > Tails.ChiSquared(shorter, gaps.Freedom).Log + 1;
                return double.IsFinite(leading.Error) ? new(isHeavier ? leading.P : limit, 1) { ErrsUpwards = true } : TailEstimate.Unknown;
            }
        }

        return TailEstimate.Unknown;
    }

    private double Narrowed(double t) => gaps.Freedom + ((t - gaps.Freedom) / (double.IsFinite(Math.Log(widening)) ? widening : 1));

    // The value of χ² with this tail.
    private double Equivalent(Chance tail) => Doubles.Last(1e-100, 1e100, q => Tails.ChiSquared(q, gaps.Freedom).Log >= tail.Log);

    // The leading term moves in steps, which the other terms blur as far as their characteristic function falls at that frequency.
    private double Lumps(double q, double hazard)
    {
        double smallest = gaps.Sizes.Min();
        double step = scores.LargestGap / (scores.Deviation * Math.Sqrt(smallest * (1 - (smallest / gaps.Total))));
        double spacing = step * (step + (2 * Math.Sqrt(q / gaps.Freedom)));
        double blur = weights.Skip(1).Sum(weight => Math.Log(1 + Math.Pow(4 * Math.PI * weight / (weights[0] * spacing), 2)));
        double unblurred = Math.Pow(Math.Max(hazard, 0.5 / gaps.Freedom) * spacing / 2, Math.Min(2, (gaps.Freedom + 1) / 2.0));
        return unblurred * Math.Exp(-blur * gaps.Freedom / 4);
    }

    // The permutation variance of Σ Σ Aᵢⱼ Bᵢⱼ for centred A and B (Kazi-Aoual and others, 1995). A is the projection on the groups, and
    // B has the trace N − 1. It comes in by the squares of all its elements and of its diagonal, over that trace squared.
    private double Variance(double squares, double diagonal)
    {
        double n = gaps.Total;
        double d = gaps.Freedom;
        double ownDiagonal = gaps.Sizes.Sum(size => size * Math.Pow((1.0 / size) - (1 / n), 2));
        double normalPart = 2 * d * (n - 1 - d) * (((n - 1) * squares) - 1) / ((n + 1) * (n - 2));
        double ofGroups = (n * (n + 1) * ownDiagonal) - ((n - 1) * d * (d + 2));
        double ofValues = (n * (n + 1) * diagonal) - ((n - 1) * (1 + (2 * squares)));
        return normalPart + (ofGroups * ofValues * (n - 1) / ((n + 1) * n * (n - 2) * (n - 3)));
    }
}
