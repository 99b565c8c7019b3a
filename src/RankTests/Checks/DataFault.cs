namespace RankTests;

/// <summary>Marks an argument exception that is due to the data, so that the same call could succeed on other data.</summary>
/// <remarks>
/// The mark is this type, as a key in <see cref="Exception.Data"/>. A subclass would fail callers' tests that expect exactly
/// <see cref="ArgumentException"/>.
/// </remarks>
internal static class DataFault
{
    public static ArgumentException Of(string message, string parameter, Exception? cause = null) => Mark(new(message, parameter, cause));

    public static ArgumentException Mark(ArgumentException refusal)
    {
        refusal.Data[typeof(DataFault)] = true;
        return refusal;
    }

    public static bool Is(ArgumentException refusal) => refusal.Data.Contains(typeof(DataFault));
}
