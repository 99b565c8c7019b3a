using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The Brunner-Munzel test of P(X &gt; Y) + ½ P(X = Y) = ½, which unlike the rank-sum test allows the spreads to differ.</summary>
/// <remarks>
/// The asymptotic p-value is from a t law, and wants ten or more values in each sample. The exact and Monte Carlo p-values are those
/// of the permutation test of the studentised statistic: exact for equal distributions, and valid in large samples otherwise.
/// </remarks>
public static class BrunnerMunzel
{
    /// <summary>Tests whether <paramref name="x"/> tends to be larger or smaller than <paramref name="y"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and effect size.</returns>
    /// <exception cref="ArgumentException">
    /// A sample has fewer than two values or a missing one, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    public static BrunnerMunzelResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        BrunnerMunzelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= BrunnerMunzelOptions.Default;
        options.Check(nameof(options));
        SamplePair samples = MissingValues.ApplyToEach(options.NaNPolicy, OrderCodes.Of(x, y, cancellationToken));
        (int m, int n) = (samples.X.Length, samples.Y.Length);
        if (m < 2 || n < 2)
        {
            throw new ArgumentException("Each sample needs at least two values, to estimate its variance.", m < 2 ? nameof(x) : nameof(y));
        }

        using var ranked = RankedSample.BySample(samples.X, samples.Y, cancellationToken);
        int[] ties = Design.Of(ranked.Ties).Strata[0];
        (var levels, var inX) = (new double[m + n], new int[ties.Length]);
        for (int level = 0, i = 0; level < ties.Length; level++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int end = i + ties[level]; i < end; i++)
            {
                levels[i] = level;
                inX[level] += 1 - ranked.Entries[i].Tag;
            }
        }

        (double superiority, double statistic, double? freedom) = Studentise(inX, ties, m, n);
        var design = new Design([[m, n]]);
        var model = new PermutationNull(levels, design, () => Measure(ties, m, n))
        {
            HasInformation = ties.Length > 1,
            LimitLaw = extremes => StudentApproximation.PValue(extremes, freedom ?? 1, design),
        };
        return new(model.Test(options.ExtremesOf(statistic, 0), options, cancellationToken))
        {
            Statistic = freedom is null ? null : statistic,
            DegreesOfFreedom = freedom,
            ProbabilityOfSuperiority = superiority,
            SizeX = m,
            SizeY = n,
            Size = (long)m + n,
            Omitted = (long)x.Length + y.Length - m - n,
            Alternative = options.Alternative,
        };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, BrunnerMunzelOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static BrunnerMunzelResult Test<T>(
        IEnumerable<T> x,
        IEnumerable<T> y,
        BrunnerMunzelOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    private static Measure Measure(int[] ties, int m, int n)
    {
        var inX = new int[ties.Length];
        return levels =>
        {
            Array.Clear(inX);
            foreach (int level in levels[..m])
            {
                inX[level]++;
            }

            return Studentise(inX, ties, m, n).Statistic;
        };
    }

    // A value's placement is the number of the other sample below it, a tie counting ½. Those of x add up to U,
    // and their variances Sx² and Sy² give Var(U/mn) = Sx²/(mn²) + Sy²/(nm²) (Brunner and Munzel, 2000).
    private static (double Superiority, double Statistic, double? DegreesOfFreedom) Studentise(int[] inX, int[] ties, double m, double n)
    {
        double u = 0;
        for (int level = 0, belowY = 0; level < ties.Length; belowY += ties[level] - inX[level], level++)
        {
            u += inX[level] * (belowY + ((ties[level] - inX[level]) / 2.0));
        }

        (double meanX, double meanY, double squaresX, double squaresY) = (u / m, ((m * n) - u) / n, 0, 0);
        for (int level = 0, belowX = 0, belowY = 0; level < ties.Length; level++)
        {
            (int ofX, int ofY) = (inX[level], ties[level] - inX[level]);
            (double offX, double offY) = (belowY + (ofY / 2.0) - meanX, belowX + (ofX / 2.0) - meanY);
            (squaresX, squaresY) = (squaresX + (ofX * offX * offX), squaresY + (ofY * offY * offY));
            (belowX, belowY) = (belowX + ofX, belowY + ofY);
        }

        (double partX, double partY, double excess) = (m * squaresX / (m - 1), n * squaresY / (n - 1), u - (m * n / 2));
        double variance = partX + partY;
        return variance > 0
            ? (u / (m * n), excess / Math.Sqrt(variance), variance * variance / ((partX * partX / (m - 1)) + (partY * partY / (n - 1))))
            : (u / (m * n), Math.Sign(excess) * StudentApproximation.Unbounded, null);
    }
}
