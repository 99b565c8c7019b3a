using System.Reflection;

namespace RankTests.Tests;

/// <summary>What both packages export.</summary>
internal static class PublicApi
{
    private const BindingFlags Own = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    public static Type[] Types { get; } =
        [.. typeof(Ranks).Assembly.GetExportedTypes(), .. typeof(NullDistribution).Assembly.GetExportedTypes()];

    /// <summary>The options, the results and their parts.</summary>
    public static Type[] Records { get; } =
        [.. Types.Where(type => type.GetMethod("PrintMembers", Own | BindingFlags.NonPublic) is not null)];

    /// <summary>The methods and constructors that do some work, which leaves out those of records and enums.</summary>
    public static MethodBase[] Calls { get; } =
    [
        .. Types.Except(Records).Where(type => !type.IsEnum)
            .SelectMany(type => type.GetMethods(Own).Where(method => !method.IsSpecialName).Concat<MethodBase>(type.GetConstructors()))
            .Where(method => method.Name is not (nameof(ToString) or nameof(Equals) or nameof(GetHashCode))),
    ];

    public static string Name(Type type) => type.Name.Split('`')[0];

    public static bool IsOptions(Type type) => Name(type).EndsWith("Options", StringComparison.Ordinal);
}
