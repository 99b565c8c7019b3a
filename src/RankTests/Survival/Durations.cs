namespace RankTests;

/// <summary>Refuses the mistakes in censored times that would otherwise give a wrong answer in silence.</summary>
internal static class Durations
{
    public static void Check<T>(ReadOnlySpan<T> times, CancellationToken token)
    {
        if (OrderCodes.Is<T, DateTime>() || OrderCodes.Is<T, DateTimeOffset>() || OrderCodes.Is<T, DateOnly>())
        {
            throw new ArgumentException("The times are dates. Pass how long each unit was watched: its end less its start.", nameof(times));
        }

        bool isAnyNegative = false;
        foreach (T time in times)
        {
            token.ThrowIfCancellationRequested();
            if (!MissingValues.IsMissing(time) && OrderCodes.Shown(time, token) is var number)
            {
                if (number is not <= 0)
                {
                    return;
                }

                isAnyNegative |= number < 0;
            }
        }

        if (isAnyNegative)
        {
            throw DataFault.Of("The times are negative. Pass each unit's end less its start.", nameof(times));
        }
    }

    /// <summary>Times that are null wherever there was no event are not missing: omitting them drops all the censored.</summary>
    public static void Check<T>(ReadOnlySpan<T> times, ReadOnlySpan<bool> observed, CancellationToken token)
    {
        Arguments.CheckSameLength(times.Length, nameof(times), observed.Length, nameof(observed));
        Check(times, token);
        for (int i = 0; i < times.Length; i++)
        {
            if (!observed[i] && !MissingValues.IsMissing(times[i]))
            {
                return;
            }
        }

        if (observed.IndexOf(false) is >= 0 and int first)
        {
            throw DataFault.Of(
                $"times[{first}] is NaN or null, as is every time without an event. Give those units the time they were watched so far.",
                nameof(times));
        }
    }
}
