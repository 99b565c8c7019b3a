namespace RankTests;

/// <summary>The settings that decide which rows a regression takes, and with what weights.</summary>
internal interface IWeightedOptions
{
    NaNPolicy NaNPolicy { get; }

    IReadOnlyList<double>? Weights { get; }

    WeightKind WeightKind { get; }
}
