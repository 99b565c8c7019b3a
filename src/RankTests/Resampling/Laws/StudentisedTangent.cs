namespace RankTests;

/// <summary>The sum of scores that best stands in for Brunner and Munzel's statistic near a bound t.</summary>
/// <remarks>
/// The tail is where h = excess − t √variance ≥ 0. Its chance comes from near the likeliest table with h = 0, where h is about linear
/// in the counts. There the log odds that a level goes to the first sample are themselves linear in the gradient of h. The search
/// for that table takes counts to be real numbers, and joins neighbouring levels into at most a hundred or so.
/// </remarks>
internal sealed class StudentisedTangent
{
    private const int Resolution = 64;
    private const int MostRounds = 80;
    private const double LongestStep = 1.5;

    private readonly double m;
    private readonly double n;
    private readonly double t;
    private readonly long[] counts;
    private readonly double[] logOdds;
    private readonly double[] x;
    private readonly double[] inPlay;
    private readonly double[] ofVariance;
    private readonly double[] gradient;
    private double variance;
    private double h;
    private double tilt;

    public StudentisedTangent(long m, Urn ranks, double t)
    {
        this.m = m;
        this.t = t;
        n = ranks.Total - m;
        counts = Joined(ranks);
        logOdds = [.. counts.Select(_ => Math.Log(m / n))];
        x = new double[counts.Length];
        inPlay = new double[counts.Length];
        ofVariance = new double[counts.Length];
        gradient = new double[counts.Length];
        Evaluate();
        for (int round = 0; round < MostRounds && !IsFound && Step(); round++)
        {
            Evaluate();
        }
    }

    /// <summary>If not, the tangent is at a table that is less extreme than the bound.</summary>
    public bool IsFound { get; private set; }

    /// <summary>The logarithm of the factor by which the root in h bends the tail away from the tangent's.</summary>
    public double Bend
    {
        get
        {
            (double origin, double slope) = Regress(ofVariance, 0, 0);
            double across = inPlay.Select((weight, j) => weight * Math.Pow(ofVariance[j] - origin - (slope * gradient[j]), 2)).Sum();
            return -Math.Log(1 - Math.Clamp(tilt * t * across / (4 * Math.Pow(variance, 1.5)), 0, 0.9)) / 2;
        }
    }

    /// <summary>The chance that the tangent is at least 0 or, with the sign −1, at most 0.</summary>
    public TailEstimate Tail(int sign, CancellationToken token)
    {
        var scores = Urn.Of(gradient, counts, token);
        if (scores.Levels == 1)
        {
            return TailEstimate.Unknown;
        }

        var pairing = Pairing.OfSample((long)m, scores);
        double excess = x.Select((count, j) => count * (gradient[j] - scores.Mean)).Sum() - (IsFound ? h : 0);
        double z = excess / Math.Sqrt(pairing.Variance);

        // The observed table lies on the bound, and must not fall outside by the tangent's small error.
        return new LinearLaw([pairing], 0, 1).NearlyTail(sign, (sign * z) - 1e-4, token);
    }

    private static long[] Joined(Urn ranks)
    {
        List<long> joined = [0];
        foreach (long count in ranks.Counts)
        {
            if (joined[^1] > 0 && joined[^1] + count > ranks.Others / Resolution)
            {
                joined.Add(0);
            }

            joined[^1] += count;
        }

        return [.. joined];
    }

    // The placements are those of Placements.Of. Moving a value to x changes its own, and those of all the values above it.
    private void Evaluate()
    {
        double[] ranks = TieCounts.MidRanks(counts, -(m + n + 1) / 2);
        for (int j = 0; j < x.Length; j++)
        {
            double odds = Math.Exp(logOdds[j]);
            x[j] = counts[j] * odds / (1 + odds);
            inPlay[j] = x[j] / (1 + odds);
        }

        double excess = Vectors.Dot(x, ranks);
        double belowX = -m / 2;
        double balance = 0;
        variance = 0;
        for (int j = 0; j < x.Length; belowX += x[j++])
        {
            double offX = ranks[j] - belowX - (x[j] / 2) - (excess / m);
            double offY = belowX + (x[j] / 2) + (excess / n);
            double partX = m / (m - 1) * offX;
            double partY = n / (n - 1) * offY;
            double pull = (x[j] * partX) - ((counts[j] - x[j]) * partY);
            variance += (x[j] * partX * offX) + ((counts[j] - x[j]) * partY * offY);
            ofVariance[j] = (partX * offX) - (partY * offY) + (2 * balance) + pull;
            balance += pull;
        }

        h = excess - (t * Math.Sqrt(variance));
        for (int j = 0; j < x.Length; j++)
        {
            gradient[j] = ranks[j] - (t * ofVariance[j] / (2 * Math.Sqrt(variance)));
        }
    }

    // Newton's step to log odds that are linear in the gradient, with the right size of sample and with h = 0.
    private bool Step()
    {
        (double origin, tilt) = Regress(logOdds, m - Vectors.Sum(x), -h);
        double[] changes = [.. logOdds.Select((now, j) => origin + (tilt * gradient[j]) - now)];
        double total = Vectors.Sum(inPlay);
        bool IsSettled(int j) => changes[j] * logOdds[j] > 0 && inPlay[j] < 1e-9 * total;
        double longest = changes.Select((change, j) => IsSettled(j) ? 0 : Math.Abs(change)).Max();
        if (!double.IsFinite(longest + tilt))
        {
            return false;
        }

        IsFound = changes.Select((change, j) => inPlay[j] * change * change).Sum() < 1e-6;
        for (int j = 0; j < x.Length; j++)
        {
            logOdds[j] = Math.Clamp(logOdds[j] + (changes[j] * Math.Min(1, LongestStep / longest)), -80, 80);
        }

        return true;
    }

    // Weighted least squares on the gradient, with the two normal equations moved by so much.
    private (double Origin, double Slope) Regress(double[] values, double ofSum, double ofGradient)
    {
        double total = Vectors.Sum(inPlay);
        double mean = Vectors.Dot(inPlay, gradient) / total;
        double squares = 0;
        double products = ofGradient - (mean * ofSum);
        for (int j = 0; j < values.Length; j++)
        {
            squares += inPlay[j] * (gradient[j] - mean) * (gradient[j] - mean);
            products += inPlay[j] * (gradient[j] - mean) * values[j];
        }

        double slope = products / squares;
        return (((Vectors.Dot(inPlay, values) + ofSum) / total) - (slope * mean), slope);
    }
}
