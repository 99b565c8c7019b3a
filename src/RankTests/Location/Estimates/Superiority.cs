using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Estimates P(X &gt; Y) + ½ P(X = Y) and the rank-biserial correlation, for any two distributions.</summary>
/// <remarks>
/// The interval is Brunner and Munzel's on the logit scale, so it stays in range, and is widened for extreme values that a small sample
/// may have missed. It is approximate, and wants ten or more values in each sample. Where no variance can be estimated, as when the
/// samples do not overlap, it is a conservative bound.
/// </remarks>
public static class Superiority
{
    /// <summary>Estimates how likely a value of <paramref name="x"/> is to exceed one of <paramref name="y"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>Both effect sizes with their intervals.</returns>
    /// <exception cref="ArgumentException">A sample is empty or has a missing value, or a setting is invalid.</exception>
    public static SuperiorityResult Estimate<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        SuperiorityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        if (typeof(T).IsAssignableTo(typeof(ITuple)))
        {
            throw new ArgumentException("x holds whole rows. For pairs of a value and a count, use FrequencyTable.Of.", nameof(x));
        }

        MissingValues.Check(options.NaNPolicy, x, nameof(x));
        MissingValues.Check(options.NaNPolicy, y, nameof(y));
        SamplePair codes = OrderCodes.Of(x, y, cancellationToken);
        return Estimate(
            FrequencyTable.Tally(codes.X, cancellationToken),
            FrequencyTable.Tally(codes.Y, cancellationToken),
            options,
            cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Estimate{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, SuperiorityOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static SuperiorityResult Estimate<T>(
        IEnumerable<T> x,
        IEnumerable<T> y,
        SuperiorityOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Estimate(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>The same for two frequency tables.</summary>
    /// <inheritdoc cref="Estimate{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, SuperiorityOptions, CancellationToken)"/>
    public static SuperiorityResult Estimate(
        FrequencyTable x,
        FrequencyTable y,
        SuperiorityOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        var pooled = new PooledTable([x, y], nameof(y), cancellationToken);
        Placements placements = Placements.Of(pooled);

        // Each sample's U comes from its own ranks, so that neither is lost beside the other.
        double U(int sample) => (double)(pooled.DoubledSums[sample] - Math.BigMul(pooled.Sizes[sample], pooled.Sizes[sample] + 1)) / 2;
        double LowerBound(int sample) => Bound(U(sample), U(1 - sample), placements, pooled.Sizes.Min(), options.Tail);
        double lower = options.Alternative == Alternative.Less ? 0 : LowerBound(0);
        double upper = options.Alternative == Alternative.Greater ? 1 : 1 - LowerBound(1);
        return new()
        {
            ProbabilityOfSuperiority = U(0) / placements.Pairs,
            Interval = new() { Lower = lower, Upper = upper, Level = options.Level },
            RankBiserialCorrelation = 2 * placements.Excess / placements.Pairs,
            RankBiserialInterval = new() { Lower = (2 * lower) - 1, Upper = (2 * upper) - 1, Level = options.Level },
            Size = pooled.Size,
            Omitted = x.Missing + y.Missing,
        };
    }

    private static double Bound(double wins, double losses, Placements placements, long smaller, double tail)
    {
        // The samples hold that many independent pairs. That all are won, or all tied, is too unlikely below this bound.
        if (placements.DegreesOfFreedom is null)
        {
            return wins / placements.Pairs * Math.Pow(tail, 1.0 / smaller);
        }

        static double Below(double won, double lost, double variance, double quantile) =>
            1 / (1 + (lost / won * Math.Exp(quantile * Math.Sqrt(variance) * (won + lost) / (won * lost))));

        // One sample gets a fraction of a value that loses to all of the other. As in Wilson's interval the fraction grows with z².
        // A tenth of that is the least that covers skewed and mostly-zero data from ten values on. A sample that has little part
        // in the variance gets less.
        double z = Quantiles.Normal(tail);
        double WithUnseen(double size, double own, double other)
        {
            double unseen = z > 0 ? z * z / 10 * Math.Min(1, 1.25 * own / (own + other)) : 0;
            double grown = size + unseen;
            double squares = (own * size * (size - 1)) + (unseen * size / grown * wins * wins);
            double lost = losses + (wins * unseen / grown);
            return Below(wins * size / grown, lost, other + (squares / (grown * (grown - 1))), z);
        }

        Placements allowing = placements.AllowingForRareValues();
        double usual = Below(wins, losses, allowing.Variance, Quantiles.Student(tail, allowing.DegreesOfFreedom!.Value));
        double ofX = WithUnseen(placements.M, placements.PartX, placements.PartY);
        double ofY = WithUnseen(placements.N, placements.PartY, placements.PartX);
        return Math.Min(usual, Math.Min(ofX, ofY));
    }
}
