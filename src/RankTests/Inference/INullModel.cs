namespace RankTests;

/// <summary>What a test tells <see cref="Significance"/> about its statistic under the null hypothesis.</summary>
internal interface INullModel
{
    /// <summary>False when every arrangement of the data gives the same statistic.</summary>
    bool HasInformation { get; }

    /// <summary>The logarithm of the number of equally likely arrangements.</summary>
    double LogArrangements { get; }

    /// <summary>What takes over when the exact distribution costs too much. It may be made afresh at each call.</summary>
    NullLaw Law { get; }

    Cost ExactCost { get; }

    /// <summary>A sentence that says how far the exact distribution reaches.</summary>
    string ExactLimit { get; }

    ITails Exact(Checkpoint checkpoint);

    Chance Asymptotic(Extremes extremes);

    Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint);
}
