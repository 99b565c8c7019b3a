namespace RankTests;

/// <summary>The ways to one result, such as a p-value or an interval, among which <see cref="MethodChoice"/> chooses.</summary>
internal interface IMethods<TResult>
{
    Cost ExactCost { get; }

    /// <summary>Sentences that say how far the exact way reaches, and what to use past that.</summary>
    string PastExact { get; }

    /// <summary>May throw <see cref="TooCostlyException"/>, since with ties the work is only known once it is planned.</summary>
    TResult Exact(Checkpoint checkpoint);

    /// <summary>Any other method, or <see cref="PValueMethod.Auto"/> when the exact way costs too much.</summary>
    TResult Approximate(PValueMethod method, Checkpoint checkpoint);
}
