namespace RankTests;

/// <summary>A run of neighbouring scores, as the two points that have its first three moments: Gauss's rule for that run.</summary>
/// <param name="Low">The lower point.</param>
/// <param name="LowCount">Its share of the count.</param>
/// <param name="High">The higher point.</param>
/// <param name="HighCount">Its share, which is 0 for a single score.</param>
internal readonly record struct Bin(double Low, double LowCount, double High, double HighCount)
{
    public double Count => LowCount + HighCount;

    public double Mean => Low + ((High - Low) * HighCount / Count);

    public double Variance => (Mean - Low) * (High - Mean);

    /// <summary>Runs of at most a width.</summary>
    public static Bin[] Gather(ReadOnlySpan<double> scores, ReadOnlySpan<long> counts, double width)
    {
        var bins = new List<Bin>(width == 0 ? scores.Length : 4);
        for (int start = 0, end = 1; start < scores.Length; start = end++)
        {
            while (end < scores.Length && scores[end] - scores[start] <= width)
            {
                end++;
            }

            bins.Add(end == start + 1 ? new(scores[start], counts[start], scores[start], 0) : Of(scores[start..end], counts[start..end]));
        }

        return [.. bins];
    }

    /// <summary>Two or more distinct scores.</summary>
    public static Bin Of(ReadOnlySpan<double> scores, ReadOnlySpan<long> counts)
    {
        double count = 0;
        double sum = 0;
        for (int j = 0; j < scores.Length; j++)
        {
            count += counts[j];
            sum += counts[j] * (scores[j] - scores[0]);
        }

        double mean = sum / count;
        double squares = 0;
        double cubes = 0;
        for (int j = 0; j < scores.Length; j++)
        {
            double off = scores[j] - scores[0] - mean;
            squares += counts[j] * off * off;
            cubes += counts[j] * off * off * off;
        }

        // The points are the roots of x² − (μ₃/μ₂) x − μ₂. The nearer comes from their product, so that nothing cancels.
        double half = cubes / squares / 2;
        double far = Math.Abs(half) + Math.Sqrt((half * half) + (squares / count));
        double near = squares / count / far;
        (double below, double above) = half >= 0 ? (near, far) : (far, near);
        double share = count / (below + above);
        return new(scores[0] + (mean - below), share * above, scores[0] + mean + above, share * below);
    }
}
