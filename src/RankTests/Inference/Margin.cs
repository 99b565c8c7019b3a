namespace RankTests;

/// <summary>The smallest difference between two samples that matters.</summary>
public sealed record Margin
{
    /// <summary>The size of that difference, which is positive and finite.</summary>
    public double Amount { get; init; }

    /// <summary>What the amount means.</summary>
    public MarginKind Kind { get; init; }

    internal bool IsRelative => Kind == MarginKind.Relative;

    /// <summary>The difference or ratio at which x is larger by the margin.</summary>
    internal double Upper => IsRelative ? 1 + Amount : Amount;

    /// <summary>That at which it is smaller.</summary>
    internal double Lower => IsRelative ? 1 / (1 + Amount) : -Amount;

    /// <summary>Neither sample is more than this share above the other. So 0.05 allows a ratio from 1/1.05 to 1.05.</summary>
    /// <param name="share">A positive, finite share, such as 0.05 for 5%.</param>
    /// <returns>The margin.</returns>
    /// <exception cref="ArgumentException">The share is not positive and finite.</exception>
    public static Margin Relative(double share) => new Margin { Amount = share, Kind = MarginKind.Relative }.Checked(nameof(share));

    /// <summary>The samples differ by no more than this, in their own unit.</summary>
    /// <param name="difference">A positive, finite difference.</param>
    /// <returns>The margin.</returns>
    /// <exception cref="ArgumentException">The difference is not positive and finite.</exception>
    public static Margin Absolute(double difference) => new Margin { Amount = difference }.Checked(nameof(difference));

    /// <summary>Samples of time spans differ by no more than this.</summary>
    /// <inheritdoc cref="Absolute(double)"/>
    public static Margin Absolute(TimeSpan difference) =>
        new Margin { Amount = difference.Ticks, Kind = MarginKind.Time }.Checked(nameof(difference));

    /// <summary>The amount for a log or report, the same in every culture.</summary>
    public override string ToString() => Kind switch
    {
        MarginKind.Relative => $"{Text.Number(100 * Amount)}%",
        MarginKind.Time => Text.Duration(new((long)Amount)),
        _ => Text.Number(Amount),
    };

    internal Margin Checked(string parameter)
    {
        Arguments.CheckDefined(Kind, parameter);
        Arguments.CheckPositive(Amount, "A margin", parameter);
        return this;
    }
}
