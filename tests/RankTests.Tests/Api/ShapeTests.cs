using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace RankTests.Tests;

/// <summary>The shape that every public type and call must have. Each test lists the members that break its rule.</summary>
public class ShapeTests
{
    private static IEnumerable<PropertyInfo> RecordProperties => PublicApi.Records.SelectMany(type => type.GetProperties());

    [Fact]
    public void Each_package_has_one_namespace() =>
        PublicApi.Types.Where(type => type.Namespace != type.Assembly.GetName().Name).Should().BeEmpty();

    [Fact]
    public void No_type_can_be_derived_from_outside() => PublicApi.Types
        .Where(type => !type.IsSealed && (!type.IsAbstract || type.GetConstructors(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Any(made => (made.IsPublic || made.IsFamily) && made.GetParameters().All(p => p.ParameterType != type))))
        .Should().BeEmpty();

    [Fact]
    public void Options_and_results_are_records_that_can_be_made_blank()
    {
        PublicApi.Types.Where(type => PublicApi.IsOptions(type) || PublicApi.Name(type).EndsWith("Result", StringComparison.Ordinal))
            .Should().BeSubsetOf(PublicApi.Records);
        PublicApi.Records.Where(type => !type.IsAbstract && !type.IsValueType && type.GetConstructors().Single().GetParameters().Length > 0)
            .Should().BeEmpty();
    }

    [Fact]
    public void Properties_of_records_are_init_only_and_others_read_only()
    {
        static bool IsInit(PropertyInfo property) =>
            property.SetMethod is { IsPublic: true } setter && setter.ReturnParameter.GetRequiredCustomModifiers()
                .Contains(typeof(IsExternalInit));

        RecordProperties.Where(property => !IsInit(property)).Should().BeEmpty();
        PublicApi.Types.Except(PublicApi.Records).SelectMany(type => type.GetProperties())
            .Where(property => property.GetSetMethod() is not null)
            .Should().BeEmpty();
        PublicApi.Types.Where(type => !type.IsEnum).SelectMany(type => type.GetFields()).Should().BeEmpty();
    }

    // Source-generated JSON drops the initialiser of an init property that is absent.
    [Fact]
    public void Every_default_of_an_option_is_zero_or_null() => (
        from type in PublicApi.Records
        where PublicApi.IsOptions(type) && !type.IsAbstract
        from property in type.GetProperties()
        let zero = property.PropertyType.IsValueType ? Activator.CreateInstance(property.PropertyType) : null
        where !Equals(property.GetValue(Activator.CreateInstance(type)), zero)
        select property).Should().BeEmpty();

    [Fact]
    public void Callbacks_are_left_out_of_JSON() => RecordProperties
        .Where(property => property.PropertyType.IsAssignableTo(typeof(Delegate)) || property.PropertyType == typeof(IProgress<double>))
        .Where(property => !property.IsDefined(typeof(JsonIgnoreAttribute)))
        .Should().BeEmpty();

    [Fact]
    public void Enums_have_a_zero_and_are_stored_by_name() => PublicApi.Types
        .Where(type => type.IsEnum && !(Enum.IsDefined(type, 0) && type.IsDefined(typeof(JsonConverterAttribute))))
        .Should().BeEmpty();

    [Fact]
    public void Every_result_of_a_test_has_a_statistic() => PublicApi.Records
        .Where(type => type.IsSubclassOf(typeof(TestResult)))
        .Where(type => Plain(type.GetProperty("Statistic")?.PropertyType) != typeof(double))
        .Should().BeEmpty();

    [Fact]
    public void Sizes_have_64_bits() => RecordProperties
        .Where(property => property.Name is "Size" or "SizeX" or "SizeY" or "Omitted" && property.PropertyType != typeof(long))
        .Should().BeEmpty();

    [Fact]
    public void Every_result_writes_its_own_line() => PublicApi.Records
        .Where(type => !type.IsAbstract && PublicApi.Name(type).EndsWith("Result", StringComparison.Ordinal))
        .Where(type => type.GetMethod(nameof(ToString))!.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false))
        .Should().BeEmpty();

    // A constructor has no work to cancel.
    [Fact]
    public void Options_come_last_but_for_the_token_and_both_are_optional() => PublicApi.Calls
        .Where(call => !call.IsConstructor && call.GetParameters().Any(parameter => PublicApi.IsOptions(parameter.ParameterType)))
        .Where(call => call.GetParameters()
            is not [.., { Name: "options", DefaultValue: null }, { Name: "cancellationToken", IsOptional: true }])
        .Should().BeEmpty();

    [Fact]
    public void Samples_are_spans_or_sequences_and_never_arrays() =>
        PublicApi.Calls.SelectMany(call => call.GetParameters()).Where(parameter => parameter.ParameterType.IsSZArray).Should().BeEmpty();

    [Fact]
    public void Every_call_of_spans_takes_sequences_too() => PublicApi.Calls
        .Where(call => call.IsStatic && call.DeclaringType != typeof(Columns))
        .GroupBy(call => (call.DeclaringType, call.Name))
        .Where(overloads => overloads.Any(call => First(call) == typeof(ReadOnlySpan<>)))
        .Where(overloads => overloads.All(call => First(call) != typeof(IEnumerable<>)))
        .Select(overloads => overloads.Key)
        .Should().BeEmpty();

    private static Type? Plain(Type? type) => type is null ? null : Nullable.GetUnderlyingType(type) ?? type;

    private static Type? First(MethodBase call) =>
        call.GetParameters()[0].ParameterType is { IsGenericType: true } type ? type.GetGenericTypeDefinition() : null;
}
