namespace RankTests;

/// <summary>Each group's total of centred scores over some strata, the totals' exact covariance V, and Q = T′V⁻T.</summary>
internal sealed class GroupTotals
{
    private readonly int k;
    private readonly double[] covariance;
    private readonly CancellationToken token;
    private Stratum.Deal[]? deals;
    private double? logArrangements;

    /// <param name="strata">They are read several times, and may be one instance that is refilled.</param>
    /// <param name="groups">The number of groups.</param>
    /// <param name="token">Cancels the work.</param>
    public GroupTotals(IEnumerable<Stratum> strata, int groups, CancellationToken token)
    {
        this.token = token;
        k = groups;
        Strata = strata;
        covariance = new double[k * k];
        Excess = new double[k];
        Sizes = new double[k];
        Thirds = new double[k];
        foreach (Stratum stratum in strata)
        {
            token.ThrowIfCancellationRequested();
            Add(stratum, stratum.Moments());
        }

        // The totals add up to 0, which gives the variances without cancellation.
        Variances = [.. Enumerable.Range(0, k).Select(g => -Vectors.Sum(covariance.AsSpan(g * k, k)))];

        // Single precision hides the rounding that the order of the rows leaves.
        (float, float) Size(int g) => ((float)(Variances[g] / Widest / Widest), (float)(Excess[g] / Widest));
        Informative = [.. Enumerable.Range(0, k).Where(g => Variances[g] > 0).OrderBy(Size)];
        int[] free = Free();
        DegreesOfFreedom = free.Length;
        Inverse = Inverted(free);
        Statistic = Q(Excess);
    }

    public IEnumerable<Stratum> Strata { get; }

    /// <summary>The number of strata that can vary.</summary>
    public int Varied { get; private set; }

    /// <summary>The widest range of the scores of one of them.</summary>
    public double Widest { get; private set; }

    /// <summary>T: the totals less their means.</summary>
    public double[] Excess { get; }

    public double[] Variances { get; }

    /// <summary>The totals' third cumulants.</summary>
    public double[] Thirds { get; }

    /// <summary>Each group's members in the strata that can vary.</summary>
    public double[] Sizes { get; }

    /// <summary>The groups whose totals can vary, in an order that owes nothing to that of the rows.</summary>
    public int[] Informative { get; }

    /// <summary>The rank of V.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>V⁻, by rows.</summary>
    public double[] Inverse { get; }

    public double Statistic { get; }

    /// <summary>A bound on minus the logarithm of the chance of any one outcome.</summary>
    public double LogArrangements => logArrangements ??= Strata.Sum(stratum => stratum.Counts is [long most, 1]
        ? Math.Log(most + 1)
        : Math.Min(Logarithms.OfArrangements<long>(stratum.Sizes), Logarithms.OfArrangements<long>(stratum.Counts)));

    /// <summary>The strata that can vary, in an order that owes nothing to that of the rows.</summary>
    public Stratum.Deal[] Deals => deals ??= Kept();

    /// <summary>A group's total in deviations; null if it cannot vary.</summary>
    public double? Z(int group) => Variances[group] > 0 ? Excess[group] / Math.Sqrt(Variances[group]) : null;

    public double Q(ReadOnlySpan<double> totals)
    {
        double q = 0;
        for (int g = 0; g < k; g++)
        {
            q += totals[g] * SmallVector.Dot(Inverse.AsSpan(g * k, k), totals);
        }

        return Math.Max(0, q);
    }

    // Among N scores, Cov(Tₐ, Tᵦ) = −nₐ nᵦ Σ (a − ā)² / (N (N − 1)), and κ₃(T) = n (N − n) (N − 2n) Σ (a − ā)³ / (N (N − 1) (N − 2)).
    private void Add(Stratum stratum, in Stratum.ScoreMoments scores)
    {
        if (!stratum.Varies(scores))
        {
            return;
        }

        Varied++;
        Widest = double.MaxNative(Widest, scores.Range);
        double n = scores.Total;
        double second = scores.Squares / (n * (n - 1));
        double third = n > 2 ? scores.Cubes / (n * (n - 1) * (n - 2)) : 0;
        for (int a = 0; a < stratum.Groups.Length; a++)
        {
            int g = stratum.Groups[a];
            double size = stratum.Sizes[a];
            Sizes[g] += size;
            Excess[g] += stratum.Sums[a] - (size * scores.Mean);
            Thirds[g] += third * size * (n - size) * (n - (2 * size));
            for (int b = 0; b < stratum.Groups.Length && size > 0; b++)
            {
                covariance[(g * k) + stratum.Groups[b]] -= a == b ? 0 : second * size * stratum.Sizes[b];
            }
        }
    }

    // The totals of groups that are linked through shared strata add up to 0, so the largest of each such set is not free.
    private int[] Free()
    {
        List<int> free = [];
        var isSeen = new bool[k];
        foreach (int largest in Enumerable.Reverse(Informative))
        {
            if (isSeen[largest])
            {
                continue;
            }

            isSeen[largest] = true;
            for (var linked = new Stack<int>([largest]); linked.TryPop(out int g);)
            {
                foreach (int other in Informative.Where(other => !isSeen[other] && covariance[(g * k) + other] < 0))
                {
                    isSeen[other] = true;
                    free.Add(other);
                    linked.Push(other);
                }
            }
        }

        return [.. free];
    }

    private double[] Inverted(int[] free)
    {
        int d = free.Length;
        var factors = new Cholesky(d);
        for (int cell = 0; cell < d * d; cell++)
        {
            (int a, int b) = (free[cell / d], free[cell % d]);
            factors.Matrix[cell] = a == b ? Variances[a] : covariance[(a * k) + b];
        }

        factors.Factorise(token);
        var inverse = new double[k * k];
        foreach ((int cell, double entry) in factors.Inverse(token).Index())
        {
            inverse[(free[cell / d] * k) + free[cell % d]] = entry;
        }

        return inverse;
    }

    private Stratum.Deal[] Kept()
    {
        int[] places = [.. Enumerable.Range(0, k).Select(g => Array.IndexOf(Informative, g))];
        double Design(Stratum.Deal deal) => deal.Groups.Zip(deal.Sizes, (g, size) => size * Math.Sqrt(places[g] + Math.E)).Sum();
        return
        [
            .. Strata.Where(stratum => stratum.Varies(stratum.Moments()))
                .Select(stratum => stratum.Kept(places, token))
                .OrderBy(deal => (Design(deal), deal.Scores.Squares, deal.Scores.Cubes)),
        ];
    }
}
