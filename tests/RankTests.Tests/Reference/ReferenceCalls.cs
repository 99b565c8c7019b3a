using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RankTests.Tests;

/// <summary>
/// Turns a reference case into a call. What it does not know throws here, before the call, so it cannot pass for a refusal.
/// </summary>
internal sealed class ReferenceCalls(JsonObject input, JsonObject options, bool expands)
{
    private bool HasTables => input.ToJsonString().Contains("\"counts\"", StringComparison.Ordinal);

    public static Func<object> Prepare(JsonNode reference, bool expandsTables = false)
    {
        JsonObject input = reference["input"]!.DeepClone().AsObject();
        JsonObject options = reference["options"]?.DeepClone().AsObject() ?? [];
        Func<object> call = new ReferenceCalls(input, options, expandsTables).Bind((string)reference["call"]!);
        return input.Count + options.Count == 0
            ? call
            : throw new NotSupportedException($"Unknown: {input.ToJsonString()} {options.ToJsonString()}");
    }

    public static PropertyInfo Member(object owner, string name) =>
        owner.GetType().GetProperty(name, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)
        ?? throw new NotSupportedException($"{owner.GetType().Name} has no {name}.");

    public static double[] Sample(JsonNode node)
    {
        if (node is JsonArray array)
        {
            return [.. array.Select(item => double.Parse(item!.ToString(), CultureInfo.InvariantCulture))];
        }

        if (node["counts"] is not JsonNode table)
        {
            return Draws.Run((int)node["count"]!, (double)node["from"]!, (double)node["step"]!);
        }

        double[] counts = Sample(table);
        return [.. Sample(node["values"]!).SelectMany((value, i) => Enumerable.Repeat(value, checked((int)counts[i])))];
    }

    private Func<object> Bind(string call) => (HasTables && !expands ? BindTables(call) : null) ?? BindSamples(call);

    private Func<object>? BindTables(string call) => call switch
    {
        "rank-sum" =>
            Call(Table("x"), Table("y"), Options<WilcoxonRankSumOptions>(), (x, y, o) => WilcoxonRankSum.Test(x.Value, y.Value, o)),
        "signed-rank" when !input.ContainsKey("y") =>
            Call(Table("x"), Options<WilcoxonSignedRankOptions>(), (x, o) => WilcoxonSignedRank.Test(x.Value, o)),
        "sign" when !input.ContainsKey("y") => Call(Table("x"), Options<SignOptions>(), (x, o) => Sign.Test(x.Value, o)),
        "brunner-munzel" =>
            Call(Table("x"), Table("y"), Options<BrunnerMunzelOptions>(), (x, y, o) => BrunnerMunzel.Test(x.Value, y.Value, o)),
        "kruskal-wallis" => Call(Tables("groups"), Options<KruskalWallisOptions>(), (groups, o) => KruskalWallis.Test(groups, o)),
        "dunn" => Call(Tables("groups"), Options<DunnOptions>(), (groups, o) => Columnwise(Dunn.Test(groups, o).Comparisons)),
        "hodges-lehmann" when input.ContainsKey("y") =>
            Call(Table("x"), Table("y"), Options<HodgesLehmannOptions>(), (x, y, o) => Flat(HodgesLehmann.Shift(x.Value, y.Value, o))),
        "hodges-lehmann" => Call(Table("x"), Options<HodgesLehmannOptions>(), (x, o) => Flat(HodgesLehmann.Pseudomedian(x.Value, o))),
        _ => null,
    };

    private Func<object> BindSamples(string call) => call switch
    {
        "ranks" => Call(Input("values"), Option<TieMethod>("ties"), (values, ties) => new { Ranks = Ranks.Of(values, ties) }),
        "rank-sum" => Call(Input("x"), Input("y"), Options<WilcoxonRankSumOptions>(), (x, y, o) => WilcoxonRankSum.Test(x, y, o)),
        "signed-rank" when input.ContainsKey("y") =>
            Call(Input("x"), Input("y"), Options<WilcoxonSignedRankOptions>(), (x, y, o) => WilcoxonSignedRank.TestPaired(x, y, o)),
        "signed-rank" => Call(Input("x"), Options<WilcoxonSignedRankOptions>(), (x, o) => WilcoxonSignedRank.Test(x, o)),
        "sign" when input.ContainsKey("y") => Call(Input("x"), Input("y"), Options<SignOptions>(), (x, y, o) => Sign.TestPaired(x, y, o)),
        "sign" => Call(Input("x"), Options<SignOptions>(), (x, o) => Sign.Test(x, o)),
        "kruskal-wallis" => Call(Rows("groups"), Options<KruskalWallisOptions>(), (groups, o) => KruskalWallis.Test(groups, o)),
        "cosine-coefficients" => Call(Input("values"), values => new { Coefficients = CosineCoefficients.Of(values) }),
        "order-selection" when input.ContainsKey("x") =>
            Call(Input("x"), Input("y"), Options<OrderSelectionOptions>(), (x, y, o) => OrderSelection.Test(x, y, o)),
        "order-selection" => Call(Input("y"), Options<OrderSelectionOptions>(), (y, o) => OrderSelection.Test(y, o)),
        "neyman-smooth" when input.ContainsKey("x") =>
            Call(Input("x"), Input("y"), Options<NeymanSmoothOptions>(), (x, y, o) => NeymanSmooth.Test(x, y, o)),
        "neyman-smooth" => Call(Input("y"), Options<NeymanSmoothOptions>(), (y, o) => NeymanSmooth.Test(y, o)),
        "bayes-lack-of-fit" when input.ContainsKey("x") =>
            Call(Input("x"), Input("y"), Options<BayesLackOfFitOptions>(), (x, y, o) => BayesLackOfFit.Test(x, y, o)),
        "bayes-lack-of-fit" => Call(Input("y"), Options<BayesLackOfFitOptions>(), (y, o) => BayesLackOfFit.Test(y, o)),
        "linear-rank" => Call(Input("x"), Input("y"), Options<LinearRankOptions>(), (x, y, o) => LinearRank.Test(x, y, o)),
        "permutation" => Call(Input("x"), Input("y"), Options<PermutationOptions>(), (x, y, o) => Permutation.Test(x, y, o)),
        "brunner-munzel" => Call(Input("x"), Input("y"), Options<BrunnerMunzelOptions>(), (x, y, o) => BrunnerMunzel.Test(x, y, o)),
        "van-elteren" => Call(Strata("x"), Strata("y"), Options<VanElterenOptions>(), (x, y, o) => VanElteren.Test(x.Y, x.S, y.Y, y.S, o)),
        "spearman" when input.ContainsKey("cells") => Call(Cells(), Options<SpearmanOptions>(), (t, o) => Spearman.Test(t.X, t.Y, o)),
        "kendall" when input.ContainsKey("cells") => Call(Cells(), Options<KendallOptions>(), (t, o) => Kendall.Test(t.X, t.Y, o)),
        "spearman" => Call(Input("x"), Input("y"), Options<SpearmanOptions>(), (x, y, o) => Spearman.Test(x, y, o)),
        "kendall" => Call(Input("x"), Input("y"), Options<KendallOptions>(), (x, y, o) => Kendall.Test(x, y, o)),
        "friedman" => Call(Rows("blocks"), Options<FriedmanOptions>(), (blocks, o) => Friedman.Test(blocks, o)),
        "jonckheere-terpstra" =>
            Call(Rows("groups"), Options<JonckheereTerpstraOptions>(), (groups, o) => JonckheereTerpstra.Test(groups, o)),
        "fligner-killeen" => Call(Rows("groups"), Options<FlignerKilleenOptions>(), (groups, o) => FlignerKilleen.Test(groups, o)),
        "hodges-lehmann" when input.ContainsKey("y") =>
            Call(Input("x"), Input("y"), Options<HodgesLehmannOptions>(), (x, y, o) => Flat(HodgesLehmann.Shift(x, y, o))),
        "hodges-lehmann" => Call(Input("x"), Options<HodgesLehmannOptions>(), (x, o) => Flat(HodgesLehmann.Pseudomedian(x, o))),
        "homogeneity" => Call(Rows("groups"), Options<HomogeneityOptions>(), (groups, o) => Homogeneity.Test(groups, o)),
        "dunn" => Call(Rows("groups"), Options<DunnOptions>(), (groups, o) => Columnwise(Dunn.Test(groups, o).Comparisons)),
        "adjust" =>
            Call(Input("pValues"), Option<PValueAdjustment>("adjustment"), (p, a) => new { AdjustedPValues = PValues.Adjust(p, a) }),
        "regression-rank-score" => Call(
            (Y: Input("y"), Nuisance: Matrix("nuisance"), Tested: Matrix("tested")),
            Options<RegressionRankScoreOptions>(),
            (data, o) => RegressionRankScore.Test(data.Y, data.Nuisance, data.Tested, o)),
        "quantile-regression" => Call(Input("y"), Matrix("x"), Option<double>("tau"), (y, x, tau) => QuantileRegression.Fit(y, x, tau)),
        _ => throw new NotSupportedException($"Unknown call: {call}."),
    };

    private static object Columnwise(IReadOnlyList<DunnComparison<int>> pairs) => new
    {
        Z = pairs.Select(pair => pair.Statistic),
        PValues = pairs.Select(pair => pair.PValue),
        AdjustedPValues = pairs.Select(pair => pair.AdjustedPValue),
    };

    private static object Flat(HodgesLehmannResult result) =>
        new { result.Estimate, result.Interval.Lower, result.Interval.Upper, ConfidenceLevel = result.Interval.Level };

    // A table is made when it is used, since a case may expect that to be refused.
    private static Lazy<FrequencyTable> TableOf(JsonNode node) => new(() => node is JsonObject && node["counts"] is JsonNode counts
        ? FrequencyTable.Of(Sample(node["values"]!), Array.ConvertAll(Sample(counts), count => (long)count))
        : FrequencyTable.Tally(Sample(node)));

    private static Func<object> Call<TA>(TA a, Func<TA, object> call) => () => call(a);

    private static Func<object> Call<TA, TB>(TA a, TB b, Func<TA, TB, object> call) => () => call(a, b);

    private static Func<object> Call<TA, TB, TC>(TA a, TB b, TC c, Func<TA, TB, TC, object> call) => () => call(a, b, c);

    private static JsonNode? Take(JsonObject from, string name)
    {
        JsonNode? node = from[name];
        from.Remove(name);
        return node;
    }

    // The cases spell an enum's members in kebab case.
    private static object? Value(JsonNode node, Type type) => (Nullable.GetUnderlyingType(type) ?? type) is { IsEnum: true } kind
        ? Enum.Parse(kind, node.ToString().Replace("-", "", StringComparison.Ordinal), ignoreCase: true)
            : node.Deserialize(type);

    private double[] Input(string name) => Sample(Take(input, name)!);

    private Lazy<FrequencyTable> Table(string name) => TableOf(Take(input, name)!);

    private IEnumerable<FrequencyTable> Tables(string name) => Take(input, name)!.AsArray().Select(row => TableOf(row!).Value);

    private double[][] Rows(string name) => [.. Take(input, name)!.AsArray().Select(row => Sample(row!))];

    private (double[] Y, int[] S) Strata(string name) => Rows(name) is var rows
        ? ([.. rows.SelectMany(row => row)], [.. rows.SelectMany((row, stratum) => row.Select(_ => stratum))])
        : default;

    private (int[] X, int[] Y) Cells() => Draws.Pairs([.. Rows("cells").Select(row => Array.ConvertAll(row, count => (int)count))]);

    private Columns Matrix(string name) => Columns.FromRows(Rows(name));

    private T? Option<T>(string name) => Take(options, name) is JsonNode node ? (T?)Value(node, typeof(T)) : default;

    private T Options<T>()
        where T : class, new()
    {
        if (Option<bool>("raw"))
        {
            options["scores"] = "raw";
        }

        if (Take(options, "confidenceLevel") is JsonNode level)
        {
            options["confidence"] = level;
        }

        var settings = new T();
        foreach ((string name, JsonNode? node) in options)
        {
            PropertyInfo property = Member(settings, name);
            property.SetValue(settings, Value(node!, property.PropertyType));
        }

        options.Clear();
        return settings;
    }
}
