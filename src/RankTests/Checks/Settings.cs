using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The first step of every call that takes options.</summary>
internal static class Settings
{
    /// <summary>The caller's options once they are checked, or the defaults in place of null.</summary>
    public static TOptions Checked<TOptions>(TOptions? options, [CallerArgumentExpression(nameof(options))] string parameter = "")
        where TOptions : class, IOptions, new()
    {
        options ??= Defaults<TOptions>.Value;
        options.Check(parameter);
        return options;
    }

    private static class Defaults<TOptions>
        where TOptions : new()
    {
        public static readonly TOptions Value = new();
    }
}
