namespace RankTests;

/// <summary>What the values at one time have in common, such as the luck of a day.</summary>
/// <remarks>
/// The mean of m values at a time has the variance τ² + σ²/m. A long sum is then inflated by τ² times the number of values that share
/// a time with a typical value. One busy day can make that number large, and τ² must be learnt from the others.
/// </remarks>
/// <param name="Series">Each time's mean over its deviation.</param>
/// <param name="Inflation">The factor on the variance of a sum.</param>
/// <param name="Doubt">What uneven times add to one over the degrees of freedom.</param>
internal readonly record struct TimeEffects(double[] Series, double Inflation, double Doubt)
{
    public static TimeEffects Of(ReadOnlySpan<double> residuals, TiePattern cells)
    {
        double overall = Vectors.Dot(residuals, residuals) / residuals.Length;
        if (!cells.HasTies || !(overall > 1e-18))
        {
            return new([.. residuals[..(int)cells.Groups]], 1, 0);
        }

        var times = new (double Size, double Mean)[cells.Groups];
        for (int cell = 0, start = 0; cell < times.Length; start += cells[cell++])
        {
            times[cell] = (cells[cell], Vectors.Sum(residuals.Slice(start, cells[cell])) / cells[cell]);
        }

        double ofMeans = times.Sum(time => time.Size * time.Mean * time.Mean);
        double within = Math.Max(((overall * cells.Size) - ofMeans) / (cells.Size - times.Length), 1e-9 * overall);

        // Each squared mean less σ²/m estimates τ², and is weighted by its precision.
        double shared = overall;
        double precision = 0;
        for (int round = 0; round < 8; round++)
        {
            double Weight((double Size, double Mean) time) => Math.Pow(shared + (within / time.Size), -2);
            precision = times.Sum(Weight);
            shared = Math.Max(0, times.Sum(time => Weight(time) * ((time.Mean * time.Mean) - (within / time.Size))) / precision);
        }

        // Satterthwaite's rule gives as many degrees of freedom as there are times, if those are even.
        double company = times.Sum(time => time.Size * time.Size) / cells.Size;
        double variance = within + (company * shared);
        double doubt = Math.Max(0, (company * company / precision / variance / variance) - (1.0 / times.Length));
        return new([.. times.Select(time => time.Mean / Math.Sqrt(shared + (within / time.Size)))], variance / overall, doubt);
    }
}
