using System.Collections;

namespace RankTests;

// The columns that have names, and that are made from the variables of a raw table.
public sealed partial class Columns
{
    private const int HighestDegree = 5;

    /// <summary>Each column's name, as results and messages show it; null for one that has none.</summary>
    public IReadOnlyList<string?> Names => Array.ConvertAll(Terms, term => term?.Name);

    /// <summary>The name that each factor's reference level would have as a column.</summary>
    internal IEnumerable<string> References => Terms
        .SelectMany(term => term?.Parts ?? [])
        .Select(part => (part.Variable as FactorVariable)?.ReferenceName)
        .OfType<string>()
        .Distinct();

    /// <summary>One column with a name.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="values">Any type of number, in which a null is a missing value.</param>
    /// <returns>The column.</returns>
    /// <exception cref="ArgumentException">The name is blank, or the values are not numbers.</exception>
    public static Columns Named<T>(string name, IEnumerable<T> values)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(values);
        var variable = new NumberVariable(name);
        return new(variable.Encode(values, nameof(values)), Term.Of(variable, [name]));
    }

    /// <summary>Gives names to the columns of a matrix.</summary>
    /// <param name="names">A name for each column.</param>
    /// <param name="columns">The columns.</param>
    /// <returns>The same columns, named.</returns>
    /// <exception cref="ArgumentException">A name is blank, or there are more or fewer names than columns.</exception>
    public static Columns Named(IEnumerable<string> names, Columns columns)
    {
        ArgumentNullException.ThrowIfNull(names);
        ArgumentNullException.ThrowIfNull(columns);
        string[] given = [.. names];
        Array.ForEach(given, name => ArgumentException.ThrowIfNullOrWhiteSpace(name, nameof(names)));
        Arguments.CheckSameLength(columns.Values.Length, nameof(columns), given.Length, nameof(names));
        return new(columns.Values, [.. given.SelectMany(name => Term.Of(new NumberVariable(name), [name]))]);
    }

    /// <summary>A column of 0s and 1s for each level but the least, which is the reference. They are named <c>name=level</c>.</summary>
    /// <param name="name">The factor's name.</param>
    /// <param name="labels">Each row's level: strings, enums, numbers, or anything else with equality. A null is a missing value.</param>
    /// <returns>The columns, in ascending order of level. Strings are compared by code unit.</returns>
    /// <exception cref="ArgumentException">The name is blank, there is one level, or levels × rows passes 2²⁸.</exception>
    public static Columns Factor<TLabel>(string name, IEnumerable<TLabel> labels)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return Dummies(name, labels, null);
    }

    /// <summary>A column of 0s and 1s for each level but a reference. They are named <c>name=level</c>.</summary>
    /// <param name="name">The factor's name.</param>
    /// <param name="labels">Each row's level: strings, enums, numbers, or anything else with equality. A null is a missing value.</param>
    /// <param name="reference">The level that the others' coefficients are differences from.</param>
    /// <returns>The columns, in ascending order of level. Strings are compared by code unit.</returns>
    /// <exception cref="ArgumentException">
    /// The name is blank, there is one level, no row has the reference level, or levels × rows passes 2²⁸.
    /// </exception>
    public static Columns Factor<TLabel>(string name, IEnumerable<TLabel> labels, TLabel reference)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(reference);
        return Dummies(name, labels, reference);
    }

    /// <summary>A column of 0s and 1s for each level but the least. They are named by their levels alone.</summary>
    /// <inheritdoc cref="Factor{TLabel}(string, IEnumerable{TLabel})"/>
    public static Columns Factor<TLabel>(IEnumerable<TLabel> labels) => Dummies(null, labels, null);

    /// <summary>A column of 0s and 1s for each level but a reference. They are named by their levels alone.</summary>
    /// <inheritdoc cref="Factor{TLabel}(string, IEnumerable{TLabel}, TLabel)"/>
    public static Columns Factor<TLabel>(IEnumerable<TLabel> labels, TLabel reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return Dummies(null, labels, reference);
    }

    /// <summary>The product of each of some columns with each of others, which lets the effect of one depend on the other.</summary>
    /// <param name="first">Some columns, such as a factor.</param>
    /// <param name="second">The others. A model usually holds both by themselves too.</param>
    /// <returns>The products, named <c>first:second</c>.</returns>
    /// <exception cref="ArgumentException">The numbers of rows differ.</exception>
    public static Columns Interaction(Columns first, Columns second)
    {
        ArgumentNullException.ThrowIfNull(first);
        int rows = first.Values.FirstOrDefault()?.Length ?? 0;
        Arguments.CheckNotEmpty(first.Values.Length, nameof(first));
        CompleteRows.CheckShape(first, rows, nameof(first), nameof(first));
        CompleteRows.CheckShape(second, rows, nameof(second), nameof(first));
        return new(
            [.. first.Values.SelectMany(_ => second.Values, Product)],
            [.. first.Terms.SelectMany(_ => second.Terms, Term.Product)]);
    }

    /// <summary>B-splines of a variable, with which a model can follow a smooth curve in it.</summary>
    /// <param name="name">The variable's name. Each column is named <c>name~x</c>, where x is about where it peaks.</param>
    /// <param name="values">Any type of number, in which a null is a missing value.</param>
    /// <param name="count">The number of columns, at least the degree. More follow finer detail; 4 to 8 suit most curves.</param>
    /// <param name="degree">From 1, for a broken line, to 5. The default is cubic.</param>
    /// <returns>The columns of R's <c>bs(values, df = count)</c>, which have knots at the quantiles.</returns>
    /// <exception cref="ArgumentException">
    /// The name is blank, a value is infinite, there are no more distinct values than columns, or a number is out of range.
    /// </exception>
    public static Columns Spline<T>(string name, IEnumerable<T> values, int count, int degree = 3)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(values);
        ArgumentOutOfRangeException.ThrowIfLessThan(degree, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, HighestDegree);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, degree);
        double[] numbers = Numbers(values, nameof(values), default);
        var spline = new SplineVariable(name, numbers, count, degree);
        return new(spline.Encode(numbers, nameof(values)), Term.Of(spline, spline.ColumnNames));
    }

    /// <summary>The same columns for other rows, with the same levels and knots. Predictions need these.</summary>
    /// <param name="variables">
    /// Each variable's name, with a list of its new values or with one value for all rows, such as <c>("region", "eu")</c>.
    /// </param>
    /// <returns>The columns. Beyond the range that it was made from, a spline stays level.</returns>
    /// <exception cref="ArgumentException">
    /// A variable has no name, is left out or is given twice, the lengths differ, or a factor has no such level.
    /// </exception>
    public Columns ForRows(params ReadOnlySpan<(string Name, object? Values)> variables)
    {
        static object?[]? Listed(object? values) => values is IEnumerable list and not string ? [.. list.Cast<object?>()] : null;
        var given = variables.ToArray().ToLookup(own => own.Name, own => (One: own.Values, All: Listed(own.Values)));
        int rows = given.SelectMany(same => same).FirstOrDefault(values => values.All is not null).All?.Length ?? 1;
        var encoded = new Dictionary<Variable, double[][]>();
        foreach ((int c, Term? term) in Terms.Index())
        {
            foreach (Variable? variable in term?.Parts.Select(part => part.Variable) ?? [null])
            {
                if (variable?.Name is not string name)
                {
                    throw new ArgumentException($"Column {Title(c)} was made without a name, so it cannot be remade.", nameof(variables));
                }

                if (given[name].ToArray() is not [var values])
                {
                    throw new ArgumentException($"{nameof(variables)} must hold '{name}' once.", nameof(variables));
                }

                object?[] each = values.All ?? [.. Enumerable.Repeat(values.One, rows)];
                encoded[variable] = each.Length == rows
                    ? encoded.GetValueOrDefault(variable) ?? variable.Encode(each, nameof(variables))
                    : throw DataFault.Of($"'{name}' has {each.Length} values, but another has {rows}.", nameof(variables));
            }
        }

        return new([.. Terms.Select(term => term!.Parts.Select(part => encoded[part.Variable!][part.Column]).Aggregate(Product))], Terms);
    }

    private static Columns Dummies<TLabel>(string? name, IEnumerable<TLabel> labels, object? reference)
    {
        ArgumentNullException.ThrowIfNull(labels);
        object?[] given = [.. labels.Select(label => (object?)label)];
        var factor = new FactorVariable(name, given, reference);
        return new(factor.Encode(given, nameof(labels)), Term.Of(factor, factor.ColumnNames));
    }

    private static double[] Product(double[] first, double[] second)
    {
        var product = new double[first.Length];
        Vectors.AddProducts(first, second, product);
        return product;
    }
}
