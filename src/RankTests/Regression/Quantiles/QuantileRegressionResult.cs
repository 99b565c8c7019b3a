using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A regression quantile at one τ.</summary>
public sealed record QuantileRegressionResult
{
    /// <summary>The quantile that was fitted.</summary>
    public double Tau { get; init; }

    /// <summary>The intercept if there is one, then a slope for each column. Beside it, a constant column of the caller's gets 0.</summary>
    /// <remarks>A level of a factor that has no complete row gets none, so look those up with <see cref="IndexOf"/>.</remarks>
    [JsonRequired]
    public IReadOnlyList<double> Coefficients { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>An interval for each coefficient; empty unless <see cref="QuantileRegressionOptions.Confidence"/> was set.</summary>
    public IReadOnlyList<ConfidenceInterval> Intervals { get; init => field = ValueList.Of(value); } =
        ValueList.Of<ConfidenceInterval>(null);

    /// <summary>Each coefficient's name, which is null for a column without one; empty if no column has a name.</summary>
    /// <remarks>The intercept's is <c>(intercept)</c>. Results that differ only in their names are equal.</remarks>
    public IReadOnlyList<string?> Names { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>Each factor's reference level, such as <c>region=eu</c>. The other levels' coefficients are differences from it.</summary>
    public IReadOnlyList<string?> References { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>Whether the plane was made to pass through the origin.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoIntercept { get; init; }

    /// <inheritdoc cref="QuantileProcess.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="QuantileProcess.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>Finds a coefficient by its name.</summary>
    /// <param name="name">One of <see cref="Names"/>, such as <c>region=us</c>.</param>
    /// <returns>Its place in <see cref="Coefficients"/> and <see cref="Intervals"/>.</returns>
    /// <exception cref="ArgumentException">No coefficient has that name, or several have.</exception>
    public int IndexOf(string name) => Names.Index().Where(own => own.Item == name && name is not null).ToArray() is [var only]
        ? only.Index
        : throw new ArgumentException($"'{name}' is not the name of one coefficient among [{string.Join(", ", Names)}].", nameof(name));

    /// <summary>The fitted quantile of the response at new rows.</summary>
    /// <param name="x">
    /// Their regressors. Make factors and splines with <see cref="Columns.ForRows"/>, so that they keep the fit's levels and knots.
    /// Columns are matched by name if all have one, and otherwise by position.
    /// </param>
    /// <returns>A value for each row.</returns>
    /// <exception cref="ArgumentException">There are no columns, they are not those of the fit, or a value is not finite.</exception>
    public double[] Predict(Columns x) => Prediction.Of(this, x);

    /// <summary>The fitted quantile at new rows, from a list of columns of any types.</summary>
    /// <inheritdoc cref="Predict(Columns)"/>
    [OverloadResolutionPriority(-1)]
    public double[] Predict(IEnumerable<IEnumerable> x) => Predict(Columns.Read(x, nameof(x), default));

    /// <summary>For a log or report, the same in every culture: a small table if the columns have names, and otherwise one line.</summary>
    public override string ToString()
    {
        string size = FormattableString.Invariant($"n = {Size}") + (Omitted > 0 ? FormattableString.Invariant($", {Omitted} omitted") : "");
        string start = FormattableString.Invariant($"Quantile regression: tau = {Tau}");
        return Names.Count > 0
            ? CoefficientTable.Of(this, $"{start}, {size}")
            : $"{start}, coefficients = {Text.List(Coefficients)}, {size}";
    }
}
