namespace RankTests;

/// <summary>The one place where a method is chosen: exact if that is named or cheap, and otherwise the one named or the default.</summary>
internal static class MethodChoice
{
    public static TResult Run<TMethods, TResult>(TMethods methods, PValueMethod asked, IProgress<double>? progress, CancellationToken token)
        where TMethods : IMethods<TResult>, allows ref struct
    {
        bool named = asked == PValueMethod.Exact;
        IProgress<double>? rising = RisingProgress.Of(progress);
        try
        {
            if (named ? methods.ExactCost.IsFeasible : asked == PValueMethod.Auto && methods.ExactCost.IsSmall)
            {
                return methods.Exact(new(rising, token) { Impatient = !named });
            }
        }
        catch (TooCostlyException)
        {
            // The estimate was too hopeful, which is the same as if it had been too high.
        }

        return named
            ? throw TooLarge(methods.PastExact)
            : methods.Approximate(asked, new(asked == PValueMethod.Auto ? rising : progress, token));
    }

    public static ArgumentException NoSaddlepoint(string parameter) =>
        DataFault.Of(
            "PValueMethod.Saddlepoint is for sums of scores, such as the rank sum, and is not reliable here. Use PValueMethod.Auto.",
            parameter);

    private static ArgumentException TooLarge(string pastExact) =>
        DataFault.Of($"These data are too large for PValueMethod.Exact. {pastExact}", "options");
}
