namespace RankTests;

/// <summary>A sum of positive terms that are given by their logarithms, and may be far too small for a double.</summary>
internal struct LogSum
{
    private double scale;
    private double sum;

    public readonly bool IsEmpty => sum == 0;

    public readonly double Log => scale + Math.Log(sum);

    public void Add(double log)
    {
        if (double.IsNegativeInfinity(log))
        {
            return;
        }

        if (IsEmpty || log > scale)
        {
            sum = IsEmpty ? 1 : 1 + (sum * Math.Exp(scale - log));
            scale = log;
        }
        else
        {
            sum += Math.Exp(log - scale);
        }
    }
}
