namespace RankTests;

/// <summary>The one place where a method is chosen: exact if that is named or cheap, and otherwise the one named or the fallback.</summary>
internal static class MethodChoice
{
    public static TResult Run<TMethods, TResult>(TMethods methods, PValueMethod asked, IProgress<double>? progress, CancellationToken token)
        where TMethods : IMethods<TResult>, allows ref struct
    {
        bool named = asked == PValueMethod.Exact;
        try
        {
            if (named ? methods.ExactCost.IsFeasible : asked == PValueMethod.Auto && methods.ExactCost.IsSmall)
            {
                return methods.Exact(new(RisingProgress.Of(progress), token) { Impatient = !named });
            }
        }
        catch (TooCostlyException)
        {
            // The estimate was too hopeful, which is the same as if it had been too high.
        }

        return named
            ? throw TooLarge(methods.PastExact)
            : methods.Approximate(asked == PValueMethod.Auto ? methods.Fallback : asked, new(progress, token));
    }

    private static ArgumentException TooLarge(string pastExact) =>
        DataFault.Of($"These data are too large for PValueMethod.Exact. {pastExact}", "options");
}
