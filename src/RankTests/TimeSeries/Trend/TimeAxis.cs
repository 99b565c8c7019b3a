namespace RankTests;

/// <summary>Numbers, dates or times as distances along an axis, without the rounding that a far origin would bring.</summary>
/// <param name="Distances">Each one's distance from the origin, in ticks if they are times; NaN if it is missing.</param>
/// <param name="Offset">For numbers and time spans: the origin.</param>
/// <param name="Origin">For dates: the origin, which is the earliest.</param>
/// <param name="IsTime">Whether they are dates or times.</param>
internal sealed record TimeAxis(double[] Distances, double Offset, DateTime? Origin, bool IsTime)
{
    public static TimeAxis Of<T>(ReadOnlySpan<T> x, CancellationToken token)
    {
        if (!(OrderCodes.Is<T, DateTime>() || OrderCodes.Is<T, DateTimeOffset>() || OrderCodes.Is<T, DateOnly>()))
        {
            decimal offset = Quantities.Origin(x, nameof(x));
            return new([.. Quantities.Numbers(x, offset, nameof(x), token)], (double)offset, null, OrderCodes.Is<T, TimeSpan>());
        }

        var dates = new DateTime?[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            dates[i] = x[i] switch
            {
                DateTime date => date,
                DateTimeOffset date => date.UtcDateTime,
                DateOnly date => date.ToDateTime(default),
                _ => null,
            };
        }

        DateTime? origin = dates.Min();
        return new(Array.ConvertAll(dates, date => (date - origin)?.Ticks ?? double.NaN), 0, origin, IsTime: true);
    }
}
