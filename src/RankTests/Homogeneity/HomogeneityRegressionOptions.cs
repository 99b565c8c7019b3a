namespace RankTests;

/// <summary>The settings of <see cref="HomogeneityRegression"/>. The seed of its Monte Carlo settings also seeds the search.</summary>
public sealed record HomogeneityRegressionOptions : BlockTestOptions
{
    /// <summary>
    /// The size of the blocks that <see cref="Blocks.Pave"/> makes, at least 1. Null means the replicated design points if they average
    /// two rows or more, and otherwise blocks of 5. It must be null when the caller gives labels.
    /// </summary>
    public int? BlockSize { get; init; }

    /// <summary>The level of the confidence region, strictly between 0 and 1. Null means 0.95.</summary>
    public double? Confidence { get; init; }

    /// <summary>How to look for the minimum.</summary>
    public SlopeSearch Search { get; init; }

    /// <summary>How many elemental subsets a sample has, from 1 to 10 million. Null means 3,000, or as few as 50 for long data.</summary>
    public int? Subsets { get; init; }

    internal double Level => Confidence ?? 0.95;

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Search, parameter);
        Arguments.CheckShare(Confidence, nameof(Confidence), parameter);
        Arguments.CheckPositive(BlockSize, nameof(BlockSize), parameter);
        if (Subsets is < 1 or > SubsetSearch.MostSubsets)
        {
            throw new ArgumentOutOfRangeException(parameter, Subsets, "Subsets must be from 1 to 10 million.");
        }
    }
}
