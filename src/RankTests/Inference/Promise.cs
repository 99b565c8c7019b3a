namespace RankTests;

/// <summary>How near to the permutation p-value a default answer must be. Each allowance leaves room for what estimates miss.</summary>
internal static class Promise
{
    /// <summary>The error allowed in place of an exact p-value, for a promise of 0.1%.</summary>
    public const double AsGoodAsExact = 3e-4;

    /// <summary>The error that an estimate aims for when 2% is promised.</summary>
    public const double Closest = 0.01;

    /// <summary>The error that an estimate aims for.</summary>
    public const double Usual = 0.025;

    /// <summary>Below this, a statistic that is no sum is promised only its order of magnitude.</summary>
    public const double Overwhelming = 2e-11;

    /// <summary>The same for an estimate that errs upwards. A true p-value of 1e-10 or more is then within a factor of 2.</summary>
    public const double OverwhelmingBound = 1.9e-10;

    // For factors of 1.25 and 2.
    private const double Close = 0.12;
    private const double Near = 0.55;

    /// <summary>Whether a p-value is good enough, given an estimate of the true one.</summary>
    /// <param name="reported">The p-value, which may be the estimate itself.</param>
    /// <param name="truth">The estimate.</param>
    /// <param name="atAnyDepth">Whether the factor is 1.25 however small the p-value.</param>
    public static bool IsKept(Chance reported, TailEstimate truth, bool atAnyDepth)
    {
        if (atAnyDepth || truth.P.Value >= (truth.ErrsUpwards ? OverwhelmingBound : Overwhelming))
        {
            double off = Math.Abs(reported.Log - truth.P.Log);
            return atAnyDepth || truth.P.Value >= 5e-5 ? off + truth.Error <= Close : off + (1.6 * truth.Error) <= Near;
        }

        // So far out, the estimates lean to the safe side, and may be rough. One that says 0 is wrong, since the statistic was seen.
        return double.IsFinite(truth.P.Log)
            && truth.Error <= -truth.P.Log / 4
            && reported.Value < OverwhelmingBound
            && reported.Log >= 1.07 * truth.P.Log;
    }
}
