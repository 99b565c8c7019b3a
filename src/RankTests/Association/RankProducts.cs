namespace RankTests;

/// <summary>Spearman's test of the sum of the products of two variables' centred mid-ranks.</summary>
internal static class RankProducts
{
    /// <summary>The sum, for a second variable whose tags are places in the order of the first. It overwrites the buffer.</summary>
    public static double Sum(TiePattern first, RankedSample second, Span<double> buffer, CancellationToken token)
    {
        second.WriteRanks(buffer, TieMethod.Average, token);
        long n = first.Size;
        Int128 quadrupled = 0;
        for (int level = 0, start = 0; start < n; start += first[level++])
        {
            long doubled = 0;
            foreach (double rank in buffer.Slice(start, first[level]))
            {
                token.ThrowIfCancellationRequested();
                doubled += double.ConvertToIntegerNative<long>(2 * rank) - n - 1;
            }

            quadrupled += Math.BigMul(doubled, (2L * start) + first[level] - n);
        }

        return (double)quadrupled / 4;
    }

    /// <summary>ρ, or null if a variable is constant.</summary>
    public static double? Rho(double sum, in RankMoments x, in RankMoments y) =>
        x.Levels > 1 && y.Levels > 1 ? Whole(sum / Math.Sqrt(x.Squares * y.Squares)) : null;

    /// <summary>The sum in null deviations.</summary>
    public static double Z(double rho, long size) => rho * Math.Sqrt(size - 1);

    public static Significance Test(double sum, TiePattern x, TiePattern y, DirectionalTestOptions options, CancellationToken token)
    {
        var ranksX = new RankMoments(x);
        var ranksY = new RankMoments(y);
        int n = (int)x.Size;
        int[] countsX = x.Counts.ToArray();
        int[] countsY = y.Counts.ToArray();
        Chance LimitLaw(Extremes extremes) => Student(extremes, new(n, countsX));
        PermutationNull Written() => WriteOut(new(n, countsX), new(n, countsY), LimitLaw, token);
        var model = new CorrelationNull(SmoothCorrelation.OfRanks(ranksX, ranksY), Written)
        {
            HasInformation = x.Groups > 1 && y.Groups > 1,
            LimitLaw = LimitLaw,
            KnownCost = x.Groups > 2 && n > PermutationNull.LongestVisited ? Cost.Unbounded : null,
            IsPromisedAtAnyDepth = x.Groups == 2,
        };
        return model.Test(options.ExtremesOf(Z(Rho(sum, ranksX, ranksY) ?? 0, n), 0), options, token);
    }

    /// <summary>The limit law of z, through t = ρ √((n − 2)/(1 − ρ²)). It needs the ties of x only when |ρ| = 1.</summary>
    public static Chance Student(Extremes extremes, TiePattern x)
    {
        long n = x.Size;
        double T(double z) => double.IsInfinity(z) ? z
            : z * z > (n - 1) * (1 - 2e-14) ? Math.Sign(z) * StudentApproximation.Unbounded
            : z * Math.Sqrt((n - 2) / (n - 1 - (z * z)));
        double high = T(extremes.High);
        double low = extremes.Low == extremes.High ? high : T(extremes.Low);
        bool isPerfect = Math.Abs(low) == StudentApproximation.Unbounded || Math.Abs(high) == StudentApproximation.Unbounded;
        double logArrangements = isPerfect ? PermutationScheme.Of(x).LogCount : 0;
        return StudentApproximation.PValue(extremes with { Low = low, High = high }, n - 2, logArrangements);
    }

    // Rounding must not keep a perfect correlation from being one.
    private static double Whole(double rho) => Math.Abs(rho) > 1 - 1e-14 ? Math.Sign(rho) : rho;

    private static PermutationNull WriteOut(TiePattern x, TiePattern y, Func<Extremes, Chance> limit, CancellationToken token) =>
        new CentredScores(y.MidRanks(), (int)y.Size)
            .LinearNull(PermutationScheme.Of(x), TieCounts.MidRanks(TieCounts.Of(x), 0), new(LimitLaw: limit), token);
}
