using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="LinearRank"/>. A test of several groups has no direction and no correction.</summary>
public sealed record LinearRankOptions : DirectionalTestOptions
{
    /// <summary>The scores. The default is Wilcoxon's.</summary>
    public RankScores Scores { get; init; }

    /// <summary>
    /// The score of a rank from 1 to N, given that rank and N. Set it with <see cref="RankScores.Custom"/>, and only then.
    /// It is left out of JSON, so options that were stored need it set again.
    /// </summary>
    [JsonIgnore]
    public Func<int, int, double>? ScoreOfRank { get; init; }

    /// <summary>
    /// Whether an asymptotic p-value moves the statistic by ½, which suits whole-number statistics only. Null means false.
    /// </summary>
    public bool? ContinuityCorrection { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Scores, parameter);
        if ((Scores == RankScores.Custom) != (ScoreOfRank is not null))
        {
            throw new ArgumentException("ScoreOfRank and Scores = RankScores.Custom must be set together.", parameter);
        }
    }

    internal void CheckForStrata(string parameter)
    {
        if (ContinuityCorrection == true)
        {
            throw new ArgumentException("A test in strata has no whole steps, so it takes no ContinuityCorrection.", parameter);
        }
    }

    internal void CheckForGroups(string parameter)
    {
        if (Alternative != Alternative.TwoSided || ContinuityCorrection == true)
        {
            throw new ArgumentException("A test of several groups takes neither Alternative nor ContinuityCorrection.", parameter);
        }
    }
}
