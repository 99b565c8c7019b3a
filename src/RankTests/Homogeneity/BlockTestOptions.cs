using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings that the test of homogeneity and its regression share. The limit law is the normal one, for many blocks.</summary>
public abstract record BlockTestOptions : TestOptions
{
    private protected BlockTestOptions()
    {
    }

    /// <summary>The statistic. Null means <see cref="HomogeneityForm.Ranks"/> for one response, and Cramér-von Mises for several.</summary>
    public HomogeneityForm? Form { get; init; }

    /// <summary>
    /// The caller's statistic, large when the blocks differ. Set it with <see cref="HomogeneityForm.Custom"/>, and only then.
    /// It is left out of JSON, so options that were stored need it set again.
    /// </summary>
    /// <remarks>
    /// It is given the N pooled mid-ranks, block after block and ascending within each, and the blocks' sizes. The blocks come smallest
    /// first, and it must treat those of one size alike. Each further response adds N more ranks, in the same order of rows.
    /// </remarks>
    [JsonIgnore]
    public Func<ReadOnlySpan<double>, ReadOnlySpan<int>, double>? CustomStatistic { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Form ?? default, parameter);
        if (Method == PValueMethod.Saddlepoint)
        {
            throw new ArgumentException("The test of homogeneity has no saddlepoint by name. Use PValueMethod.Auto.", parameter);
        }

        if (Method == PValueMethod.Asymptotic && Form == HomogeneityForm.Custom)
        {
            throw new ArgumentException("A custom statistic has no limit law. Use PValueMethod.MonteCarlo.", parameter);
        }

        if ((Form == HomogeneityForm.Custom) != (CustomStatistic is not null))
        {
            throw new ArgumentException("CustomStatistic and Form = HomogeneityForm.Custom must be set together.", parameter);
        }
    }
}
