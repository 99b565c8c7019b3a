namespace RankTests;

/// <summary>The settings that the rank-sum, signed-rank and sign tests share.</summary>
public abstract record LocationTestOptions : DirectionalTestOptions
{
    private protected LocationTestOptions()
    {
    }

    /// <summary>Whether an asymptotic p-value moves the statistic by ½ to allow for its discreteness. Null means true, as in R.</summary>
    public bool? ContinuityCorrection { get; init; }

    /// <summary>
    /// The shift under the null hypothesis, a finite number; 0 by default. It is subtracted from the first sample or the differences,
    /// in decimal, so that 22.3 less a shift of 0.3 is exactly 22.
    /// </summary>
    public double NullShift { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        if (!double.IsFinite(NullShift))
        {
            throw new ArgumentOutOfRangeException(parameter, NullShift, "NullShift must be finite.");
        }
    }
}
