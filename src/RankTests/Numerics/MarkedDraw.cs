namespace RankTests;

/// <summary>The hypergeometric number of marked items that a draw without replacement takes.</summary>
internal readonly record struct MarkedDraw(long All, long Marked, long Drawn)
{
    public long Fewest => Math.Max(0, Marked + Drawn - All);

    public long Most => Math.Min(Marked, Drawn);

    /// <summary>The number that can be taken and is nearest to any value.</summary>
    public long Nearest(double value) => (long)Math.Clamp(Math.Round(value), Fewest, Most);

    /// <summary>The chance of k + direction over that of k, for a direction of ±1.</summary>
    public double Ratio(long k, int direction) => direction > 0
        ? (double)(Marked - k) * (Drawn - k) / ((k + 1.0) * (All - Marked - Drawn + k + 1))
        : (double)k * (All - Marked - Drawn + k) / ((Marked - k + 1.0) * (Drawn - k + 1));
}
