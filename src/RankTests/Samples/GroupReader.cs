using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>
/// Turns each shape of several groups into a <see cref="GroupedSample"/>, checked and with its missing values dealt with.
/// </summary>
internal static class GroupReader
{
    /// <summary>Values that each carry the label of their group.</summary>
    public static GroupedSample<TLabel> Labelled<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        GroupReading reading,
        NaNPolicy policy,
        CancellationToken token)
    {
        ReadOnlySpan<double> codes = Codes(values, reading, nameof(values), token);
        Arguments.CheckSameLength(values.Length, nameof(values), labels.Length, nameof(labels));
        Arguments.CheckNotEmpty(values.Length, nameof(values));
        bool incomplete = MissingValues.Check(policy, codes, nameof(values)) | MissingValues.Check(policy, labels, nameof(labels));

        var sample = new GroupedSample<TLabel>(values.Length) { ValuesParameter = nameof(values), LabelsParameter = nameof(labels) };
        var numbering = new Numbering<TLabel>(sample.Keys);
        List<T>? kept = reading == GroupReading.Differences ? [] : null;
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (!incomplete || !(double.IsNaN(codes[i]) || MissingValues.IsMissing(labels[i])))
            {
                sample.Add(codes[i], numbering.Of(labels[i]));
                kept?.Add(values[i]);
            }
        }

        Arguments.CheckGroupCount(sample.Keys.Count, nameof(labels));
        if (reading != GroupReading.OrderInSmallGroups && LookLikeASample(sample))
        {
            throw DataFault.Of(
                "Few or none of the labels repeat, so they look like a second sample. Pass samples as one list: [x, y].",
                nameof(labels));
        }

        if (reading == GroupReading.OrderBesideTwoSamples && typeof(T) == typeof(TLabel) && MayBeASample(values, sample))
        {
            throw DataFault.Of(
                "The labels are of the values' own kind, so they look like a second sample. Pass samples as one list: [x, y]. " +
                "If they are labels, pass them as strings.",
                nameof(labels));
        }

        if (kept is not null)
        {
            IEnumerable<IGrouping<int, T>> members = kept.Zip(sample.Groups.ToArray()).GroupBy(row => row.Second, row => row.First);
            sample.Centred = [.. members.Select(group => CentredSample.Of<T>([.. group], sample.ValuesParameter, token))];
        }

        return sample;
    }

    /// <inheritdoc cref="Labelled{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, GroupReading, NaNPolicy, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static GroupedSample<TLabel> Labelled<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        GroupReading reading,
        NaNPolicy policy,
        CancellationToken token) =>
        Labelled(Sequences.AsSpan(values, token), Sequences.AsSpan(labels, token), reading, policy, token);

    /// <summary>A list of samples.</summary>
    public static GroupedSample<int> List<T>(
        IEnumerable<IEnumerable<T>> groups,
        GroupReading reading,
        NaNPolicy policy,
        CancellationToken token)
    {
        IEnumerable<T>[] given = Sequences.AsSpan(groups, token).ToArray();
        if (reading != GroupReading.OrderOrListedTuples)
        {
            RefuseWholeRows(typeof(T), nameof(groups));
        }

        return Pool([.. Enumerable.Range(0, given.Length)], given, new(reading, policy, GroupOrder.Chosen, Labelled: false), token);
    }

    /// <summary>The result of GroupBy or ToLookup.</summary>
    public static GroupedSample<TLabel> Groupings<TLabel, T>(
        IEnumerable<IGrouping<TLabel, T>> groups,
        GroupReading reading,
        NaNPolicy policy,
        CancellationToken token)
    {
        IGrouping<TLabel, T>[] given = Sequences.AsSpan(groups, token).ToArray();
        RefuseWholeRows(typeof(T), nameof(groups));
        TLabel[] keys = Array.ConvertAll(given, group => group is null ? default! : group.Key);
        return Pool<TLabel, T>(keys, given, new(reading, policy, OrderOf(groups)), token);
    }

    /// <summary>
    /// A dictionary of samples. The compiler cannot infer their element type, so the commonest are tried and the rest boxed.
    /// </summary>
    public static GroupedSample<TLabel> Dictionary<TLabel, TSample>(
        IEnumerable<KeyValuePair<TLabel, TSample>> groups,
        GroupReading reading,
        NaNPolicy policy,
        CancellationToken token)
        where TSample : IEnumerable
    {
        KeyValuePair<TLabel, TSample>[] given = Sequences.AsSpan(groups, token).ToArray();
        TLabel[] keys = Array.ConvertAll(given, pair => pair.Key);
        var request = new Request(reading, policy, OrderOf(groups));
        GroupedSample<TLabel>? As<T>() => Array.TrueForAll(given, pair => pair.Value is null || Sequences.Holds<T>(pair.Value))
            ? Pool(keys, Array.ConvertAll(given, pair => (IEnumerable<T>)pair.Value), request, token)
            : null;
        GroupedSample<TLabel> Boxed()
        {
            IEnumerable<object?>[] boxed = Array.ConvertAll(given, pair => (IEnumerable<object?>)pair.Value?.Cast<object?>().ToList()!);
            RefuseWholeRows(boxed.SelectMany(group => group ?? []).FirstOrDefault()?.GetType(), nameof(groups));
            return Pool(keys, boxed, request, token);
        }

        return As<double>() ?? As<double?>() ?? As<float>() ?? As<float?>()
            ?? As<int>() ?? As<int?>() ?? As<long>() ?? As<char>() ?? Boxed();
    }

    /// <summary>Tuples are ordered, so the rows of a GroupBy that selects no value would otherwise get a p-value.</summary>
    public static void RefuseWholeRows(Type? element, string parameter)
    {
        if (element?.IsAssignableTo(typeof(ITuple)) == true)
        {
            throw new ArgumentException($"The {parameter} hold whole rows. Select the value too: GroupBy(label, value).", parameter);
        }
    }

    private static GroupOrder OrderOf<TGroup>(IEnumerable<TGroup> groups) => groups switch
    {
        IOrderedEnumerable<TGroup> => GroupOrder.Chosen,
        IReadOnlyList<TGroup> and not IDictionary => GroupOrder.Listed,
        _ => GroupOrder.Incidental,
    };

    // Test(x, y) compiles, with y as the labels. Measurements rarely repeat, and labels do.
    private static bool LookLikeASample<TLabel>(GroupedSample<TLabel> sample) => sample.Keys[0] switch
    {
        double or float or decimal => sample.Keys.Count > 0.75 * sample.Values.Length,
        int or long => sample.Keys.Count == sample.Values.Length && sample.Keys.Count > 2,
        _ => false,
    };

    // Measurements are seldom labels. Whole numbers often are, unless they are many or are just those of the values' own scale.
    private static bool MayBeASample<T, TLabel>(ReadOnlySpan<T> values, GroupedSample<TLabel> sample) =>
        sample.Keys[0] is double or float or Half or decimal or TimeSpan
        || sample.Keys.Count > 30
        || (sample.Keys.Count > 2 && values.ToArray().OfType<TLabel>().ToHashSet().SetEquals(sample.Keys));

    private static ReadOnlySpan<double> Codes<T>(ReadOnlySpan<T> values, GroupReading reading, string parameter, CancellationToken token) =>
        reading == GroupReading.Numbers ? OrderCodes.TypedNumbers(values, parameter, token) : OrderCodes.Of(values, parameter, token);

    // All the groups are coded together, to be on one scale.
    private static GroupedSample<TLabel> Pool<TLabel, T>(TLabel[] keys, IEnumerable<T>[] groups, Request request, CancellationToken token)
    {
        string Place(int g) => $"groups[{Text.Label(keys[g]) ?? Text.Label(g)}]";
        var pooled = new List<T>(groups.Sum(group => group is ICollection<T> known ? known.Count : 0));
        var stretches = new Range[groups.Length];
        for (int g = 0; g < groups.Length; g++)
        {
            if (groups[g] is null or string)
            {
                throw new ArgumentException($"{Place(g)} is {(groups[g] is null ? "null" : "a string")}, not a sample.", nameof(groups));
            }

            ReadOnlySpan<T> values = Sequences.AsSpan(groups[g], token);
            stretches[g] = pooled.Count..(pooled.Count + values.Length);
            CollectionsMarshal.SetCount(pooled, pooled.Count + values.Length);
            Sequences.Copy(values, CollectionsMarshal.AsSpan(pooled)[stretches[g]], token);
        }

        ReadOnlySpan<double> codes = Codes<T>(CollectionsMarshal.AsSpan(pooled), request.Reading, nameof(groups), token);
        var sample = new GroupedSample<TLabel>(codes.Length, request.Labelled) { Order = request.Order };
        sample.Keys.AddRange(keys);
        for (int g = 0; g < groups.Length; g++)
        {
            sample.AddGroup(Present(codes[stretches[g]], request.Policy, Place, g, nameof(groups)), token);
        }

        Arguments.CheckGroupCount(groups.Length, nameof(groups));
        if (request.Reading == GroupReading.Differences)
        {
            sample.Centred = [.. stretches.Select(range => CentredSample.Of<T>(CollectionsMarshal.AsSpan(pooled)[range], "groups", token))];
        }

        return sample;
    }

    private static ReadOnlySpan<double> Present(
        ReadOnlySpan<double> group, NaNPolicy policy, Func<int, string> place, int g, string parameter)
    {
        ReadOnlySpan<double> present = MissingValues.Without(group);
        if (present.Length < group.Length && policy != NaNPolicy.Omit)
        {
            throw MissingValues.Error($"{place(g)}[{group.IndexOf(double.NaN)}]", parameter);
        }

        return !present.IsEmpty ? present
            : throw (group.IsEmpty ? DataFault.Of($"{place(g)} is empty.", parameter) : MissingValues.NothingLeft(place(g), parameter));
    }

    private readonly record struct Request(GroupReading Reading, NaNPolicy Policy, GroupOrder Order, bool Labelled = true);
}
