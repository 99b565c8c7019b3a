using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>
/// Mid-ranks that each join a sample on their own, with log odds λ + θ × rank, so that the sample's expected size is its true one and
/// its expected sum is a target. Ranks are counted in steps of their lattice.
/// </summary>
/// <remarks>It serves one thread, and keeps its memory from one use to the next.</remarks>
internal sealed class RankTilt
{
    private const int MostRounds = 60;

    // Padded with empty levels to a whole number of vectors.
    private double[] positions = [];
    private double[] counts = [];
    private double[] chances = [];
    private double[] variances = [];
    private int padded;
    private long total;
    private long origin;
    private long step;
    private double lambda;

    public int Levels { get; private set; }

    public ReadOnlySpan<double> Positions => positions.AsSpan(0, padded);

    public ReadOnlySpan<double> Counts => counts.AsSpan(0, Levels);

    public ReadOnlySpan<double> Chances => chances.AsSpan(0, Levels);

    /// <summary>That of the number that each level gives.</summary>
    public ReadOnlySpan<double> Variances => variances.AsSpan(0, padded);

    public long Size { get; private set; }

    public double Theta { get; private set; }

    /// <summary>The variance of the sample's size.</summary>
    public double SizeVariance { get; private set; }

    /// <summary>The deviation of the sum, given the size.</summary>
    public double Deviation { get; private set; }

    /// <summary>The least variance of any one value's choice.</summary>
    public double LeastVariance => Math.Min(variances[0] / counts[0], variances[Levels - 1] / counts[Levels - 1]);

    /// <summary>Takes ranks, and counts them from that of a level in the middle.</summary>
    public void Load(TiePattern ties, long doubledStep)
    {
        step = doubledStep;
        total = ties.Size;
        Levels = (int)ties.Groups;
        padded = (Levels + 3) & -4;
        if (positions.Length < padded)
        {
            positions = new double[padded];
            counts = new double[padded];
            chances = new double[padded];
            variances = new double[padded];
        }

        for (long level = 0, below = 0; level < Levels; below += ties[(int)level++])
        {
            long doubled = (2 * below) + ties[(int)level] + 1;
            origin = 2 * below <= total ? doubled : origin;
            positions[level] = doubled;
            counts[level] = ties[(int)level];
        }

        foreach (ref double position in positions.AsSpan(0, Levels))
        {
            position = (position - origin) / doubledStep;
        }

        variances.AsSpan(Levels..padded).Clear();
    }

    /// <summary>The sum of the positions of a sample, from twice the sum of its ranks.</summary>
    public double PositionOf(long size, long doubledSum) => (doubledSum - (size * origin)) / step;

    /// <summary>Newton's method for λ and θ together. Returns false if it does not settle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Aim(long size, double target, CancellationToken token)
    {
        Size = size;
        Theta = 0;
        lambda = Math.Log((double)size / (total - size));
        for (int round = 0; round < MostRounds; round++)
        {
            token.ThrowIfCancellationRequested();
            (double meanSize, double meanSum, double centre) = Weigh();
            double ofSize = (size - meanSize) / SizeVariance;
            double ofSum = (target - meanSum - (centre * (size - meanSize))) / (Deviation * Deviation);
            if ((ofSize * ofSize * SizeVariance) + (ofSum * ofSum * Deviation * Deviation) < 1e-7)
            {
                return true;
            }

            // The odds of the levels in play must not leap.
            double change = Math.Abs(ofSize) + (Math.Abs(ofSum) * Deviation / Math.Sqrt(SizeVariance));
            double widest = Math.Abs(ofSum) * (positions[Levels - 1] - positions[0]);
            double damping = Math.Min(1, Math.Min(1.5 / change, (3 + (Theta * (positions[Levels - 1] - positions[0]))) / widest));
            if (!(damping > 0))
            {
                return false;
            }

            lambda += damping * (ofSize - (centre * ofSum));
            Theta += damping * ofSum;
        }

        return false;
    }

    /// <summary>ln Σ exp(λ × (k − size) + θ × (sum − bound)) over the subsets of every size k.</summary>
    public double LogTotal(double bound)
    {
        double log = -(lambda * Size) - (Theta * bound);
        for (int level = 0; level < Levels; level++)
        {
            double logOdds = lambda + (Theta * positions[level]);
            log += counts[level] * (logOdds > 0 ? logOdds - Math.Log(chances[level]) : -Logarithms.OfOnePlus(-chances[level]));
        }

        return log;
    }

    /// <summary>Skovgaard's double saddlepoint for the tail beyond the target. Its error does not allow for lumps.</summary>
    public TailEstimate Saddlepoint(double target)
    {
        double share = (double)Size / total;
        double entropy = -(Size * Math.Log(share)) - ((total - Size) * Logarithms.OfOnePlus(-share));
        double w = Math.Sqrt(2 * (entropy - LogTotal(target)));
        double sizes = SizeVariance / (Size * (1 - share));
        double logRatio = Math.Log(2 * Math.Sinh(Theta / 2) * Deviation * Math.Sqrt(sizes) / w);

        // The error falls with the number of jumps that the variance is made of, and Stirling's with the variance of the size.
        double centre = Vectors.Dot(Variances, Positions) / SizeVariance;
        double jumps = 0;
        for (int level = 0; level < Levels; level++)
        {
            double jump = (positions[level] - centre) / Deviation;
            jumps += variances[level] * jump * jump * jump * jump;
        }

        double error = (0.04 * jumps * (1 + jumps)) + (0.1 * Math.Abs(1 - sizes) / SizeVariance) + (0.2 * logRatio * logRatio / (w * w));
        return double.IsFinite(error) ? new(Tails.Normal(w + (logRatio / w)), error) : TailEstimate.Unknown;
    }

    // Sets the chances and the variances. Returns the means, and the position on which the variances balance.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Size, double Sum, double Centre) Weigh()
    {
        double untilted = Math.Exp(lambda);
        double size = 0;
        double sum = 0;
        for (int level = 0; level < Levels; level++)
        {
            double odds = Theta == 0 ? untilted : Math.Exp(Math.Min(300, lambda + (Theta * positions[level])));
            double left = 1 / (1 + odds);
            double chance = chances[level] = odds * left;
            variances[level] = counts[level] * chance * left;
            size += counts[level] * chance;
            sum += counts[level] * chance * positions[level];
        }

        SizeVariance = Vectors.Sum(Variances);
        double centre = Vectors.Dot(Variances, Positions) / SizeVariance;
        double squares = 0;
        for (int level = 0; level < Levels; level++)
        {
            squares += variances[level] * (positions[level] - centre) * (positions[level] - centre);
        }

        Deviation = Math.Sqrt(squares);
        return (size, sum, centre);
    }
}
