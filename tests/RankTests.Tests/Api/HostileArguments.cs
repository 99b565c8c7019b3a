using System.Collections;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>Makes the arguments of one call: mostly plausible, so that it gets past its checks, and in part hostile.</summary>
internal sealed class HostileArguments(Random random, CancellationToken token)
{
    private static readonly double[] Extremes =
        [0, -0.0, 1, -1, 0.1, 5e-324, -1e-320, 1e-200, 1e300, double.MaxValue, double.MinValue, 1 / 0.0, -1 / 0.0, double.NaN];

    private readonly int rows = random.GetItems([0, 1, 2, 3, 4, 6, 6, 6], 1)[0];

    /// <summary>An argument of a type, or of the array that converts to it.</summary>
    public object? Of(Type type, string? name = null)
    {
        Type? generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (generic == typeof(Span<>) || generic == typeof(ReadOnlySpan<>))
        {
            return Many(type.GenericTypeArguments[0], name);
        }

        if (generic == typeof(ReadOnlyMemory<>))
        {
            return Activator.CreateInstance(type, Compressed(type.GenericTypeArguments[0], name));
        }

        return (!type.IsValueType || generic == typeof(Nullable<>)) && Rarely(40) ? null
            : generic == typeof(IEnumerable<>) || generic == typeof(IReadOnlyList<>) ? Many(type.GenericTypeArguments[0], name)
            : generic == typeof(Nullable<>) ? Of(type.GenericTypeArguments[0], name)
            : type.IsEnum ? Enum.ToObject(type, Rarely(10) ? 99 : random.Next(Enum.GetValues(type).Length))
            : PublicApi.IsOptions(type) ? Options(type)
            : type.IsAssignableTo(typeof(Delegate)) ? Functions(Scalar(null)).Single(function => function.GetType() == type)
            : One(type, name);
    }

    private static Delegate[] Functions(double odd) =>
    [
        (double x) => x is not (> 0 and < 1) ? 0 : odd == 0.9 ? 30 * Math.Pow(x * (1 - x), 2) : x + odd,
        (int rank, int size) => rank * odd,
        (int index) => Sign.Test([index, odd]),
        (int index, CancellationToken token) => Sign.Test([index, odd], null, token),
        (Random source) => source.NextDouble() < odd,
        (Random source) => source.NextDouble() * odd,
        (Func<Random, TestResult>)(source => Sign.Test([source.Next(), odd])),
        (ReadOnlySpan<double> values) => values[0] * odd,
        (ReadOnlySpan<double> x, ReadOnlySpan<double> y) => (x[0] * odd) - y[0],
        (ReadOnlySpan<double> values, ReadOnlySpan<int> sizes) => values[0] * odd,
    ];

    private object? One(Type type, string? name) => PublicApi.Name(type) switch
    {
        nameof(Double) => Scalar(name),
        nameof(Int32) => Pick<int>(Rarely(5) ? [-1, int.MinValue, int.MaxValue] : [0, 1, 1, 2]),
        nameof(Int64) => Pick<long>(Rarely(5) ? [0, -1, long.MinValue, long.MaxValue, 1L << 53] : [1, 2, 7, 60]),
        "Double[,]" => Matrix<double>.Build.Dense(rows, random.Next(4), (_, _) => Scalar(null)).ToArray(),
        nameof(Boolean) => Rarely(2),
        nameof(CancellationToken) => token,
        nameof(IProgress<>) => null,
        nameof(Columns) when name == "contrasts" && Rarely(2) => Columns.Of([[Scalar(null)]]),
        nameof(Columns) when Rarely(8) => Columns.Named(Pick(["a", "b"]), Sample()),
        nameof(Columns) => Columns.Of([.. Enumerable.Range(0, Pick([0, 1, 1, 1, 1, 2])).Select(_ => Sample())]),
        nameof(ColumnView) => ColumnView.Of(Enumerable.Range(0, Pick([0, 1, 2, 2, 2, 2, 2, 2])).Select(_ => Sample())),
        nameof(String) => Pick(["a", "b", "c", "d"]),
        nameof(Margin) => new Margin { Amount = Scalar(null), Kind = (MarginKind)Of(typeof(MarginKind))! },
        nameof(TimeSpan) => Pick([TimeSpan.Zero, TimeSpan.MinValue, TimeSpan.MaxValue, TimeSpan.FromSeconds(1)]),
        nameof(SequentialState) => State(),
        "Double[]" => Sample(),
        nameof(FrequencyTable) => FrequencyTable.Of(Sample().Select(value => (value, Pick<long>([0, 1, 1, 3, 40, 100_000_000_000_000])))),
        nameof(KeyValuePair) when name == "rows" => KeyValuePair.Create(Scalar(null), (long)One(typeof(long), null)!),
        nameof(KeyValuePair) when name == "columns" => KeyValuePair.Create(random.Next(9), Sample()),
        nameof(KeyValuePair) when type.GenericTypeArguments[1].IsArray => KeyValuePair.Create(random.Next(3), Sample()),
        nameof(KeyValuePair) => KeyValuePair.Create(random.Next(3), (FrequencyTable)Of(typeof(FrequencyTable))!),
        nameof(IEnumerable) => Sample(),
        nameof(ValueTuple) when name == "variables" => (Pick(["a", "b"]), (object)Sample()),
        nameof(ValueTuple) => (Scalar(null), (long)One(typeof(long), null)!),
        nameof(IGrouping<,>) when random.Next(3) is int key => Sample().Append(1).ToLookup(_ => key).Single(),
        nameof(IContinuousDistribution) => Pick<IContinuousDistribution>(
            [new Normal(), new Cauchy(1e9, 1), new Normal(0, 0), new Normal(0, 1e300), new Exponential(1e300), new ContinuousUniform()]),
        _ => throw new NotSupportedException($"No hostile values of {type}."),
    };

    private Array Many(Type element, string? name)
    {
        if (element == typeof(double))
        {
            return name is "slopes" or "taus" or "probabilities" or "pValues" or "logPValues" || (name is "values" && Rarely(4))
                ? new[] { Scalar(name) }
                : Sample();
        }

        if (element == typeof(int))
        {
            return Enumerable.Range(0, Length()).Select(i => Rarely(20) ? (int)One(element, name)! : Label(i, name)).ToArray();
        }

        var items = Array.CreateInstance(element, element == typeof(long) || element == typeof(bool) ? Length() : Pick([0, 1, 2, 2, 2, 3]));
        for (int i = 0; i < items.Length; i++)
        {
            items.SetValue(Of(element, name), i);
        }

        return items;
    }

    // The parts of one sparse column.
    private Array Compressed(Type element, string? name) => name switch
    {
        "columnStarts" => new[] { 0, Length() },
        "rows" => Enumerable.Range(0, Length()).Select(row => Rarely(20) ? (int)One(element, name)! : row).ToArray(),
        _ when element == typeof(int) => Many(element, name),
        _ => element == typeof(float) ? Array.ConvertAll(Sample(), value => (float)value) : Sample(),
    };

    // A few settings are changed. The long loops are cut short.
    private object Options(Type type)
    {
        object options = Activator.CreateInstance(type)!;
        foreach (var property in type.GetProperties())
        {
            bool changes = Rarely(type.GetProperties().Length);
            property.SetValue(options, property.Name switch
            {
                "Resamples" or "Runs" or "Subsets" => changes ? Pick([-1, 0, 1]) : 9,
                "Weights" when !property.PropertyType.IsEnum =>
                    Rarely(4) ? Array.ConvertAll(Sample(), value => Rarely(2) ? Math.Abs(value) : 2) : null,
                "MonteCarlo" => Options(property.PropertyType),
                "NaNPolicy" when !changes => Pick([NaNPolicy.Throw, NaNPolicy.Omit]),
                _ => changes ? Of(property.PropertyType, property.Name) : null,
            });
        }

        return options;
    }

    // One that a test has saved, with perhaps one number changed.
    private SequentialState State()
    {
        var arms = new SequentialRankTest(0.5);
        var pairs = new SequentialSignedRankTest();
        foreach (double value in random.Draw(Length()))
        {
            arms.AddX(value);
            pairs.Add(value);
        }

        SequentialState state = Pick([arms.State, pairs.State]);
        var property = Pick(typeof(SequentialState).GetProperties());
        property.SetValue(state, Rarely(2) ? Of(property.PropertyType) : property.GetValue(state));
        return state;
    }

    private int Label(int row, string? name) => name == "blocks" ? row / 2 : name == "clustersY" ? random.Next(2, 9) : 1 + (row % 2);

    private double[] Sample() => random.Next(6) switch
    {
        0 => [.. Enumerable.Repeat(Pick(Extremes), Length())],
        1 => random.GetItems(Extremes, Length()),
        2 => [.. Draws.Run(Length(), -1).Zip(Enumerable.Repeat(Pick([5e-324, 1e-200, 1e200, 3e307]), 9), (value, unit) => value * unit)],
        3 => [.. random.Draw(Length(), "five-point").Select(value => Rarely(4) ? Pick(Extremes) : value)],
        _ => random.Draw(Length()),
    };

    private double Scalar(string? name) => Rarely(3) ? Pick(Extremes) : name == "lower" ? 0 : name == "upper" ? 1 : Pick([0.05, 0.5, 0.9]);

    private int Length() => Rarely(12) ? random.Next(5) : rows;

    private bool Rarely(int oneIn) => random.Next(oneIn) == 0;

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
