using System.Collections.Concurrent;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace RankTests.Tests;

/// <summary>Tries every public method, found by reflection, with <see cref="HostileArguments"/>.</summary>
public class HostileInputTests
{
    private static readonly JsonSerializerOptions Lenient = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    // For each class with methods of its own, a call that makes an instance from hostile data too.
    private static readonly Dictionary<Type, MethodBase[]> Makers = PublicApi.Calls
        .Select(call => (Call: call, Made: (call as MethodInfo)?.ReturnType ?? Family(call.DeclaringType!)))
        .Where(maker => maker.Call.IsStatic || maker.Call.IsConstructor)
        .GroupBy(maker => maker.Made, maker => maker.Call)
        .ToDictionary(makers => makers.Key, makers => makers.ToArray());

    private static readonly ConcurrentDictionary<MethodBase, (MethodBase, Func<object?, object?[], object?>)> Compiled = [];

    public static TheoryData<string> Classes => [.. PublicApi.Calls.Select(call => call.DeclaringType!.Name).Distinct()];

    [Theory]
    [MemberData(nameof(Classes))]
    public void Each_call_gives_a_result_without_NaN_or_names_the_argument_at_fault(string name)
    {
        int cases = int.Parse(Environment.GetEnvironmentVariable("RANKTESTS_HOSTILE") ?? "1", CultureInfo.InvariantCulture)
            * (name is nameof(Power) or nameof(SampleSize) or nameof(LimitingPower) or nameof(Efficiency) ? 12 : 120);
        var faults = new Dictionary<string, string>();
        foreach (MethodBase call in PublicApi.Calls.Where(call => call.DeclaringType!.Name == name))
        {
            var random = new Random(2026);
            int answers = 0;
            for (int i = 0; i < cases || (answers == 0 && i < 3000); i++)
            {
                answers += Try(call, random, faults) is null ? 0 : 1;
            }

            answers.Should().BePositive("some arguments must get past the checks of {0}", call);
        }

        faults.Select(fault => $"{fault.Key} {fault.Value}").Should().Equal([]);
    }

    private static Type Family(Type type) => type.BaseType == typeof(object) ? type : type.BaseType!;

    // Null if the call refuses.
    private static object? Try(MethodBase open, Random random, Dictionary<string, string> faults)
    {
        object? target = open.IsStatic || open.IsConstructor ? "" : Try(random.GetItems(Makers[open.DeclaringType!], 1)[0], random, faults);
        if (target is null)
        {
            return null;
        }

        // A hang comes out as a cancellation.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var hostile = new HostileArguments(random, patience.Token);
        (MethodBase call, var invoke) = Compiled.GetOrAdd(open, Compile);
        object?[] arguments = [.. call.GetParameters().Select(parameter => hostile.Of(parameter.ParameterType, parameter.Name))];
        string[] inputs = [.. arguments.Select(Show)];
        void Fault(string what) => faults.TryAdd($"{call.Name}: {what}", $"({string.Join(", ", inputs)})");
        try
        {
            object result = invoke(target, arguments) ?? "nothing";
            string shown = Show(result);
            bool infinite = shown.Contains("Infinity\"", StringComparison.Ordinal) && !MayBeInfinite(call);
            if (infinite || shown.Contains("\"NaN\"", StringComparison.Ordinal))
            {
                Fault("not finite");
            }

            if (result is TestResult and ({ PValue: not (>= 0 and <= 1) } or { LogPValue: > 0 } or { Method: PValueMethod.Auto }))
            {
                Fault("no p-value");
            }

            if (call.GetParameters().Any(p => p.Name != "destination" && Show(arguments[p.Position]) != inputs[p.Position]))
            {
                Fault("changed its input");
            }

            return result;
        }
        catch (ArgumentException refusal) when (Names(call, refusal.ParamName))
        {
            return null;
        }
        catch (Exception failure)
        {
            Fault(failure.ToString());
            return null;
        }
    }

    // The logarithm of an impossible event, and the containers of the caller's own values.
    private static bool MayBeInfinite(MethodBase call) =>
        call.Name.Contains("Log", StringComparison.Ordinal) || call.DeclaringType == typeof(FrequencyTable);

    // A fit may blame the responses that it was made from, and a study's own test its differences.
    private static bool Names(MethodBase call, string? blamed) => call.GetParameters().Any(parameter => parameter.Name == blamed)
        || (!call.IsStatic && blamed == "y")
        || (call.DeclaringType, blamed) == (typeof(SimulatedPower), "differences");

    private static string Show(object? value) => value switch
    {
        Delegate or CancellationToken or MathNet.Numerics.Distributions.IDistribution or (double, long)[] => $"{value}",
        IEnumerable<IEnumerable<double>> columns and (Columns or ColumnView) =>
            $"{string.Join(';', columns.Select(column => string.Join(' ', column)))}",
        double[,] grid => Show(grid.Cast<double>()),
        _ => JsonSerializer.Serialize(value, Lenient),
    };

    // Reflection cannot pass a span, but a compiled expression can convert an array to one.
    private static (MethodBase, Func<object?, object?[], object?>) Compile(MethodBase open)
    {
        static Type Closed(Type parameter) => parameter.Name switch
        {
            "T" or "TX" or "TY" or "TAlong" or "TA" or "TB" => typeof(double),
            "TSample" => typeof(double[]),
            "TCount" => typeof(long),
            "TResult" => typeof(SignResult),
            _ => typeof(int),
        };
        MethodBase call = open is MethodInfo { IsGenericMethod: true } generic
            ? generic.MakeGenericMethod([.. generic.GetGenericArguments().Select(Closed)])
            : open;
        (ParameterExpression target, ParameterExpression arguments) = (
            Expression.Parameter(typeof(object)),
            Expression.Parameter(typeof(object[])));
        Expression Argument(ParameterInfo parameter)
        {
            (Expression boxed, Type type) = (
                Expression.ArrayIndex(arguments, Expression.Constant(parameter.Position)),
                parameter.ParameterType);
            return Expression.Convert(
                type.IsByRefLike ? Expression.Convert(boxed, type.GenericTypeArguments[0].MakeArrayType()) : boxed,
                type);
        }

        IEnumerable<Expression> values = call.GetParameters().Select(Argument);
        Expression body = call is MethodInfo method
            ? Expression.Call(method.IsStatic ? null : Expression.Convert(target, method.DeclaringType!), method, values)
            : Expression.New((ConstructorInfo)call, values);

        body = body.Type == typeof(void)
            ? Expression.Block(body, Expression.Constant("written"))
            : Expression.Convert(body, typeof(object));
        return (call, Expression.Lambda<Func<object?, object?[], object?>>(body, target, arguments).Compile());
    }
}
